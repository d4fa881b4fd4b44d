"""`python -m fcm_explorer`."""

from fcm_explorer.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
