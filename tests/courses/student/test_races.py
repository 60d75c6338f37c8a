import pytest

from tests.courses.student import races
from tests.support.site import Site


@pytest.mark.parametrize("race", races.RACES)
def test_on_sqlite(transactional_db, race):
    races.run(race)


def test_on_postgresql(postgres_server, tmp_path):
    outcome = Site(tmp_path, postgres=postgres_server).python(
        "from django.core.management import call_command\n"
        "from django.db import connection\n"
        "call_command('migrate', skip_checks=True)\n"
        "from django.conf import settings\n"
        "settings.PASSWORD_HASHERS = ['django.contrib.auth.hashers.MD5PasswordHasher']\n"
        "from tests.courses.student import races\n"
        "for race in races.RACES: races.run(race)\n"
        "result = [connection.vendor, Assessment.objects.count()]"
    )
    assert outcome == ["postgresql", len(races.RACES)]
