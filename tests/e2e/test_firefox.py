"""The main flows in Firefox. Playwright drives only its own builds of that, so this is Selenium."""

import json
import os
import shutil

import pytest
from e2e.conftest import PATIENCE
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from tools.environment import CACHE

FOLDERS = os.pathsep.join(
    [str(CACHE / "firefox/bin/FirefoxApp"), str(CACHE / "firefox/bin"), os.environ["PATH"]]
)
DRIVER, FIREFOX = (shutil.which(name, path=FOLDERS) for name in ("geckodriver", "firefox"))


@pytest.fixture
def firefox():
    if not DRIVER or not FIREFOX:
        pytest.skip("needs Firefox and geckodriver")
    options = webdriver.FirefoxOptions()
    options.add_argument("-headless")
    options.binary_location = FIREFOX
    environment = {**os.environ, "LD_LIBRARY_PATH": str(CACHE / "firefox/lib")}
    with webdriver.Firefox(options, webdriver.FirefoxService(DRIVER, env=environment)) as browser:
        browser.set_window_size(1366, 860)
        yield browser


def test_the_main_flows(firefox, host, tmp_path):
    def find(selector):
        return firefox.find_element("css selector", selector)

    def shows(selector, words):
        script = "return document.querySelector(arguments[0])?.textContent ?? ''"
        wait = WebDriverWait(firefox, PATIENCE / 1000, 0.1)
        wait.until(lambda _: words in firefox.execute_script(script, selector), (selector, words))

    def load(**document):
        (path := tmp_path / "saved.json").write_text(json.dumps({"metricDimension": 1, **document}))
        find("#file").send_keys(str(path))

    firefox.get(host.url)
    shows("#dimension", "4")
    typing = ActionChains(firefox).click(find("#editor")).key_down(Keys.CONTROL).send_keys("a")
    typing.key_up(Keys.CONTROL).send_keys("petersen").perform()
    shows("#dimension", "3")
    shows("#verdict", "to try without it")
    ActionChains(firefox).click(find("#graph-canvas .landmark")).perform()
    shows("#verdict", "Still confused")
    find("[data-opens=share]").click()
    WebDriverWait(firefox, 10).until(lambda _: find("#share-link").get_attribute("value"))
    link = find("#share-link").get_attribute("value")
    firefox.get("about:blank")
    firefox.get(link)
    shows("#verdict", "Your set of 2 is not enough")
    load(text="GP(n, 2) for n >= 5")
    shows("#statement", "is 3")
    load(text="Q4", fractional=True)
    shows("#proof", "dual weights")
    load(text="petersen", variant="partition")
    shows("#proof", "SAT solver")
    load(text="random_tree(900, 1)", budget="2")
    shows("#quantity", "Least radius")
    WebDriverWait(firefox, PATIENCE / 1000).until(
        lambda _: find("#network-canvas").get_attribute("aria-busy") == "false"
    )
    box = find("#network-canvas").rect
    assert box["height"] > 250
    assert box["y"] + box["height"] <= firefox.execute_script("return innerHeight")
