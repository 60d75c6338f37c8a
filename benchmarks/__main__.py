"""`make bench`, or one part of it: `make bench ARGS=engine`."""

import argparse
import sys
from importlib import import_module

PARTS = ("marking", "engine", "hall")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("part", nargs="?", choices=PARTS, help="all of them if none is named")
    parser.add_argument("options", nargs=argparse.REMAINDER, help="the part's own; see its --help")
    arguments = parser.parse_args()
    chosen = [arguments.part] if arguments.part else PARTS
    return max(import_module(f"benchmarks.{part}").main(arguments.options) for part in chosen)


if __name__ == "__main__":
    sys.exit(main())
