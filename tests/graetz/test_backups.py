import io
import json
import stat
import subprocess
import sys
import threading
import zipfile

import pytest
from django.contrib.auth.models import Group
from django.core.management import CommandError, call_command
from django.db import connection

from courses.models import Course, Submission, User
from graetz.backups import writing
from graetz.models import Pulse
from tests.support.database import every_row
from tests.support.site import ROOT, Site

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def backup(classroom, tmp_path):
    User.objects.get(username="student1").groups.create(name="Lab A")
    call_command("backup", tmp_path / "site.zip")
    return tmp_path / "site.zip"


def rewritten(path, member, change):
    copy = path.with_name("changed.zip")
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return copy


def test_a_site_moves_to_postgresql_and_back_unchanged(backup, postgres_server, tmp_path, settings):
    before = every_row()
    with_nul = rewritten(
        backup, "tables/auth.group.jsonl", lambda rows: rows.replace(b"Lab A", rb"Lab\u0000A")
    )
    site = Site(tmp_path / "new", postgres=postgres_server)

    def piped(command, data=b""):
        line = [sys.executable, ROOT / "manage.py", command, "-"]
        return subprocess.run(line, env=site.env, input=data, stdout=subprocess.PIPE, check=True)

    piped("restore", with_nul.read_bytes())
    (tmp_path / "back.zip").write_bytes(piped("backup").stdout)
    key, next_id = site.python(
        "from django.conf import settings\n"
        "result = settings.SECRET_KEY, User.objects.create_user('student3').pk"
    )
    assert key == settings.SECRET_KEY
    assert next_id == max(user["id"] for user in before["courses.user"]) + 1

    Submission.objects.all().delete()
    User.objects.create_user("latecomer")
    call_command("restore", tmp_path / "back.zip", replace=True)
    before["auth.group"][0]["name"] = "Lab\N{REPLACEMENT CHARACTER}A"
    assert every_row() == before


def test_a_backup_from_before_a_migration_is_restored_and_upgraded(classroom, tmp_path):
    call_command("migrate", "graetz", "zero", verbosity=0)
    try:
        call_command("backup", tmp_path / "old.zip")
        call_command("restore", tmp_path / "old.zip", replace=True)
        assert Pulse.objects.count() == 0
        assert Submission.objects.count() == 2
    finally:
        call_command("migrate", "graetz", verbosity=0)


def test_a_backup_sees_one_moment_and_lets_others_write(classroom, monkeypatch):
    write_table = writing._write_table

    def add_group(name):
        Group.objects.create(name=name)
        Course.objects.create(slug=name, title=name)
        connection.close()

    def write_table_then_change_the_site(archive, table):
        count = write_table(archive, table)
        writer = threading.Thread(target=add_group, args=[table.label.replace(".", "-")])
        writer.start()
        writer.join()
        return count

    monkeypatch.setattr(writing, "_write_table", write_table_then_change_the_site)
    file = io.BytesIO()
    writing.write_backup(file)
    rows = json.loads(zipfile.ZipFile(file).read("manifest.json"))["rows"]
    assert (rows["auth.group"], rows["courses.course"]) == (0, 1)
    assert Group.objects.count() == len(rows)


def test_a_backup_is_private_and_overwrites_nothing(backup):
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    with pytest.raises(CommandError, match="already exists"):
        call_command("backup", backup)
    with pytest.raises(CommandError, match="already has accounts"):
        call_command("restore", backup)


def test_a_faulty_backup_is_refused_and_changes_nothing(backup):
    before = every_row()

    def refused(path, cause):
        with pytest.raises(CommandError, match=cause):
            call_command("restore", path, replace=True)
        assert every_row() == before

    def drop_last_row(rows):
        return b"".join(rows.splitlines(keepends=True)[:-1])

    def add_migration(manifest):
        data = json.loads(manifest)
        data["migrations"].append(["courses", "9999_future"])
        return json.dumps(data)

    refused(rewritten(backup, "tables/courses.mark.jsonl", drop_last_row), "has 1 rows of 2")
    refused(rewritten(backup, "manifest.json", add_migration), "newer release")
    refused(backup.with_name("absent.zip"), "cannot be read")
    backup.write_bytes(backup.read_bytes()[:-100])
    refused(backup, "not a whole Graetz backup")
