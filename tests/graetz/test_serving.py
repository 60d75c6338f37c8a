import socket

import pytest
from django.core.management import CommandError, call_command


def test_a_taken_port_is_reported_before_anything_is_set_up():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"Cannot serve on port {port}"):
            call_command("demo", port=port)


def test_serve_refuses_a_database_that_is_not_set_up(embedded_site):
    result = embedded_site.manage("serve", "--port", embedded_site.port, check=False)
    assert result.returncode == 1
    assert "graetz setup" in result.stderr
