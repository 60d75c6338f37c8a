"""What each release stored opens whole today."""

import gzip
import json
from pathlib import Path

import pytest

from graetz import __version__
from tests.releases.record import variants
from tests.support.site import Site

RELEASES = [path.parent for path in sorted(Path(__file__).parent.glob("*/expected.json"))]


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def folder(request):
    return request.param


def expected(folder, what):
    return json.loads((folder / "expected.json").read_text())[what]


def test_this_release_has_its_fixtures():
    assert __version__ in [folder.name for folder in RELEASES]


def test_a_template_gives_the_same_variants(folder):
    assert variants(folder) == [
        {k: v if isinstance(v, str) else pytest.approx(v, rel=1e-4) for k, v in variant.items()}
        for variant in expected(folder, "variants")
    ]


def test_a_database_is_upgraded_with_nothing_lost(folder, tmp_path):
    (tmp_path / "data").mkdir()
    database = gzip.decompress((folder / "graetz.sqlite3.gz").read_bytes())
    (tmp_path / "data" / "graetz.sqlite3").write_bytes(database)
    stored, statuses = Site(tmp_path).python("""
        from django.core.management import call_command
        from tests.releases import site

        call_command("migrate", verbosity=0)
        call_command("makemigrations", check=True, verbosity=0)
        result = site.contents(), site.page_statuses()
    """)
    assert stored == expected(folder, "database")
    assert statuses == [200] * 6
