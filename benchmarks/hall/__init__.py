"""An exam day against real servers on loopback. docs/capacity.md explains each figure."""


def main(argv: list[str]) -> int:
    # Imported only now, because the site's own processes import `inside` through this package.
    from benchmarks.hall.command import run

    return run(argv)
