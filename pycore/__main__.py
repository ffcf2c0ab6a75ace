"""`python -m pycore` is `metricdim`."""

from pycore.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
