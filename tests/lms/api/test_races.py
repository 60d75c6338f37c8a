from tests.lms.api import races
from tests.support.site import Site


def test_on_sqlite(transactional_db):
    for race in races.RACES:
        race()


def test_on_postgresql_while_redis_is_down(tmp_path, postgres_server, redis_server):
    redis_server.stop()
    site = Site(
        tmp_path,
        postgres=postgres_server,
        redis=redis_server,
        env={"GRAETZ_ALLOWED_HOSTS": "testserver"},
    )
    outcome = site.python(
        "from django.core.management import call_command\n"
        "from django.db import connection\n"
        "from tests.lms.api import races\n"
        "call_command('migrate', verbosity=0)\n"
        "for race in races.RACES: race()\n"
        "result = [connection.vendor, Submission.objects.count()]"
    )
    assert outcome == ["postgresql", 2]
