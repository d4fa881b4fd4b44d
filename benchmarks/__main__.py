"""Measure the product, and print one Markdown table of work, target and result."""

import argparse
import os
import sys
from importlib import import_module

from benchmarks.support import REUSE, hardware, markdown

PARTS = ("kernel", "rivals", "landscape", "threads", "scaling", "diffuzzy", "reading", "dashboard")


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument(
        "--reuse-e1071",
        action="store_true",
        help="keep e1071's landscape, which takes minutes, in a temporary file, and use it again",
    )
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is called {', '.join(sorted(unknown))}")
    if options.reuse_e1071:
        os.environ[REUSE] = "1"
    rows = []
    for part in options.parts or PARTS:
        print(f"Measuring {part}…", file=sys.stderr)
        rows += import_module(f"benchmarks.{part}").measure()
    print(hardware(), markdown(("Work", "Target", "Measured"), rows), sep="\n\n")


if __name__ == "__main__":
    main()
