"""What can be seen only with real commits: requests at the same moment, and a backup."""

import io
import zipfile
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from graetz.backups.writing import write_backup
from tests.lms.lti.helpers import Browser

pytestmark = pytest.mark.django_db(transaction=True)


def test_racing_launches_make_one_account_and_the_backup_holds_it(canvas, course, tool_key):
    """Two logins by one new student, each of which is posted twice."""
    posts = []
    for _ in range(2):
        browser, twin = Browser(), Browser()
        state, claims = browser.log_in(canvas, canvas.enrol("student1"), canvas.home)
        twin.client.cookies.load({name: c.value for name, c in browser.client.cookies.items()})
        posts += [(each, state, canvas.sign(claims)) for each in (browser, twin)]
    together = Barrier(len(posts))

    def post(browser, state, token):
        together.wait()
        try:
            return browser.post(state, token).page.status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(posts)) as pool:
        statuses = list(pool.map(post, *zip(*posts, strict=True)))
    assert [sorted(statuses[:2]), sorted(statuses[2:])] == [[302, 400]] * 2
    assert course.enrolments.filter(role="student").count() == 1

    write_backup(file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:
        assert b'"student1"' in archive.read("tables/lms.ltiidentity.jsonl")
        assert tool_key.private_key.split()[3].encode() in archive.read("tables/lms.ltikey.jsonl")
