"""Assembles the static site. All but its entry points lie in a folder named after its contents."""

from __future__ import annotations

import base64
import hashlib
import json
import shutil
import sys
import tempfile
from pathlib import Path

from pycore.bridge.controls import catalogue
from tools import environment
from tools.environment import ROOT, WEB, digest, run
from tools.notices import notices
from tools.opening import example_sketches, opening_result
from tools.runtime import build_wheel, write_runtime

_MARK = ".metric-dimension-site"


def build(out: Path) -> None:
    """Set up what is missing, and build the site into `out`."""
    if out.exists() and (not out.is_dir() or (any(out.iterdir()) and not (out / _MARK).exists())):
        sys.exit(f"{out} holds other files. Give --out an empty or a new folder.")
    environment.require_prerequisites()
    environment.install_python_packages(ROOT / "tools/requirements-build.txt")
    environment.install_node_packages()
    with tempfile.TemporaryDirectory() as scratch:
        site, runtime = Path(scratch, "site"), Path(scratch, "runtime")
        runtime.mkdir()
        wheel = build_wheel(Path(scratch, "wheel"))
        _assemble(site, runtime, write_runtime(runtime, wheel))
        shutil.copyfile(wheel, site / wheel.name)
        shutil.rmtree(out / "assets", ignore_errors=True)
        shutil.copytree(site, out, dirs_exist_ok=True)


def _assemble(site: Path, runtime: Path, wheels: dict[str, str]) -> None:
    """Write the page, its service worker, and a copy of `runtime` into a new folder `site`."""
    sources = [path for folder in (WEB / "src", WEB / "public", runtime) for path in _files(folder)]
    version = digest(
        WEB / "index.html", WEB / "package-lock.json", WEB / "build/bundle.js", *sources
    )
    assets = site / "assets" / version
    shutil.copytree(WEB / "public", site)
    shutil.copytree(runtime, assets)
    sizes = {path.name: path.stat().st_size for path in _files(runtime)}
    info = json.loads((WEB / "node_modules/pyodide/pyodide-lock.json").read_bytes())["info"]
    lock = json.dumps({"info": info, "packages": {}})
    build_info: dict[str, object] = {
        "BUILD": {"version": version, "sizes": sizes, "wheels": wheels, "lock": lock}
    }
    entries = ["src/main.js", "src/styles/page.css"]
    _bundle(entries, assets, {**build_info, "CATALOGUE": catalogue(), "OPENING": opening_result()})
    _bundle(["src/worker/python.js", "src/worker/network.js"], assets, build_info, format="esm")
    (assets / "sketches.json").write_text(json.dumps(example_sketches()), encoding="utf-8")
    shutil.copyfile(ROOT / "pycore/proofs/verify.py", site / "verify.py")
    (site / "notices.txt").write_text(notices(), encoding="utf-8")
    hashes = {path.relative_to(site).as_posix(): _integrity(path) for path in _files(site)}
    _bundle(["src/worker/service-worker.js"], site, {**build_info, "ASSETS": hashes})
    page = (WEB / "index.html").read_text(encoding="utf-8").replace("VERSION", version)
    (site / "index.html").write_text(_with_inline_script(page), encoding="utf-8")
    (site / _MARK).write_text(version)


def _with_inline_script(page: str) -> str:
    """`page` with the one script that must run before any file is fetched, allowed by its hash."""
    source = WEB / "src/own-folder.js"
    page = page.replace("OWN_FOLDER_HASH", _integrity(source))
    script = f"<script>{source.read_text(encoding='utf-8')}</script>"
    return page.replace("<!-- own-folder.js -->", script)


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def _integrity(path: Path) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(path.read_bytes()).digest()).decode()


def _bundle(entries: list[str], folder: Path, constants: dict[str, object], **options: str) -> None:
    define = {name: json.dumps(value) for name, value in constants.items()}
    job = {"entryPoints": entries, "outdir": str(folder), "define": define, **options}
    run("bundle the page", "node", "build/bundle.js", json.dumps(job), cwd=WEB)
