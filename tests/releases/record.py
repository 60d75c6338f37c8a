"""Keeps what this release stores, for later ones to open. Run it once, when a release is made:

python -m tests.releases.record tests/releases/VERSION    # a folder that holds template.yaml
"""

import gzip
import json
import sys
import tempfile
from pathlib import Path

from grader.dealing import deal
from problems.engine.loader import load_file
from tests.support.site import Site


def variants(folder):
    template = load_file(folder / "template.yaml")
    return [
        {**variant.givens, **variant.key} for seed in range(3) for variant in [deal(template, seed)]
    ]


def record(folder):
    with tempfile.TemporaryDirectory() as directory, Site(directory) as site:
        stored = site.python(f"""
            from tests.releases import site
            site.fill({str(folder / "template.yaml")!r})
            result = site.contents()
        """)
        database = (site.directory / "data" / "graetz.sqlite3").read_bytes()
    with open(folder / "graetz.sqlite3.gz", "xb") as file:
        file.write(gzip.compress(database, mtime=0))
    expected = {"database": stored, "variants": variants(folder)}
    (folder / "expected.json").write_text(json.dumps(expected, indent=1) + "\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
