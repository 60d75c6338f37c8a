import socket

import pytest
from django.core.management import CommandError, call_command
from django.db.migrations.recorder import MigrationRecorder
from django.template.loader import render_to_string


def test_a_taken_port_is_reported_before_anything_is_set_up():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"Cannot serve on port {port}"):
            call_command("demo", port=port)


def test_serve_refuses_a_database_that_is_behind_the_code(db, settings):
    settings.SITE_URL = settings.SITE_URL  # so that what `serve` sets is undone
    MigrationRecorder.Migration.objects.filter(app="graetz").delete()
    with pytest.raises(CommandError, match="graetz setup"):
        call_command("serve", port=0)


def test_every_model_has_its_migration(db):
    call_command("makemigrations", check=True, dry_run=True)


@pytest.mark.parametrize("page", ["400", "403", "403_csrf", "404", "500"])
def test_an_error_page_needs_no_request_or_database(page):
    assert "Go to your courses" in render_to_string(f"{page}.html")
