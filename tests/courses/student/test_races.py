import pytest

from tests.courses.student import races


@pytest.mark.parametrize("race", races.RACES)
def test_on_sqlite(transactional_db, race):
    races.run(race)


def test_on_postgresql(production_site):
    production_site.manage("migrate")
    outcome = production_site.python(
        "from django.db import connection\n"
        "from tests.courses.student import races\n"
        "for race in races.RACES: races.run(race)\n"
        "result = [connection.vendor, Assessment.objects.count()]"
    )
    assert outcome == ["postgresql", len(races.RACES)]
