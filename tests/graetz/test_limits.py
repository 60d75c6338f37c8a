import io

from django.core.management import call_command

from tests.support.site import ROOT


def test_the_page_of_limits_is_current_and_explains_each():
    output = io.StringIO()
    call_command("limits", stdout=output)
    page = (ROOT / "docs/limits.md").read_text("utf-8")
    assert page == output.getvalue(), "Run: python manage.py limits > docs/limits.md"
    assert "|  |" not in page
