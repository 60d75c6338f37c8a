import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from graetz import environment


def test_processes_that_start_together_share_one_private_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        [key] = set(pool.map(environment.secret_key, [tmp_path] * 8))
    [file] = tmp_path.iterdir()
    assert len(key) >= 50
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert environment.secret_key(tmp_path) == key


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("GRAETZ_URL", "graetz.example.edu", environment.site_url),
        ("GRAETZ_URL", "https://example.edu/graetz", environment.site_url),
        ("GRAETZ_DEBUG", "maybe", lambda: environment.flag("GRAETZ_DEBUG")),
        ("GRAETZ_LOG_LEVEL", "loud", environment.log_level),
        ("GRAETZ_DATA_DIR", f"{__file__}/data", environment.data_dir),
        ("WEB_CONCURRENCY", "two", lambda: environment.whole_number("WEB_CONCURRENCY", 1)),
        ("REDIS_URL", "amqp://u:hush@127.0.0.1", environment.broker_url),
        ("DATABASE_URL", "mysql://u:hush@127.0.0.1/d", lambda: environment.database(Path())),
        ("DATABASE_URL", "postgres://u:hush/#@127.0.0.1/d", lambda: environment.database(Path())),
    ],
)
def test_a_bad_variable_is_named_and_its_password_is_not(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        read()
    assert "hush" not in str(refusal.value)


def test_a_command_reports_a_bad_variable_in_one_line(embedded_site):
    embedded_site.env["GRAETZ_URL"] = "graetz.example.edu"
    result = embedded_site.manage("demo", check=False)
    [line] = result.stderr.splitlines()
    assert (result.returncode, line.split()[0]) == (1, "GRAETZ_URL")
