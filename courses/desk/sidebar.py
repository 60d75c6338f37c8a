"""The desk's navigation: the pages that this person may open, in the order of their work."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse

# Group -> model's label, or a URL's name -> title and Material Symbols icon.
GROUPS: dict[str, dict[str, tuple[str, str]]] = {
    "Set": {
        "courses.assessment": ("Assessments", "assignment"),
        "problems.problem": ("Problems", "function"),
    },
    "Mark": {
        "admin:courses_submission_queue": ("Review queue", "rate_review"),
        "courses.results": ("Results", "bar_chart"),
        "courses.submission": ("Submissions", "inbox"),
        "courses.attempt": ("Attempts", "timer"),
        "courses.regrade": ("Regrades", "replay"),
        "courses.mark": ("Audit trail", "history"),
    },
    "People": {
        "courses.course": ("Courses", "school"),
        "courses.enrolment": ("Enrolments", "group"),
        "courses.user": ("Accounts", "person"),
    },
}
# For the models that GROUPS does not list, by app.
OTHER_GROUPS = {"lms": ("Integrations", "link")}
REST = ("More", "settings")


def navigation(request: HttpRequest) -> list[dict[str, Any]]:
    lists = {
        model["model"]._meta.label_lower: model
        for app in admin.site.get_app_list(request)
        for model in app["models"]
        if model["admin_url"]
        and getattr(admin.site.get_model_admin(model["model"]), "in_sidebar", True)
    }
    groups = {"": [_entry("Today", "home", reverse("admin:index"))]}
    reviews = "courses.submission" in lists
    for group, pages in GROUPS.items():
        for name, (title, icon) in pages.items():
            if name in lists or (":" in name and reviews):
                link = lists.pop(name)["admin_url"] if name in lists else reverse(name)
                groups.setdefault(group, []).append(_entry(title, icon, link))
    for label, model in sorted(lists.items(), key=lambda each: not each[0].startswith("lms.")):
        group, icon = OTHER_GROUPS.get(label.split(".")[0], REST)
        groups.setdefault(group, []).append(_entry(model["name"], icon, model["admin_url"]))
    _activate(request, [entry for entries in groups.values() for entry in entries])
    return [
        {"title": title, "items": entries, "collapsible": title == REST[0]}
        for title, entries in groups.items()
    ]


def _entry(title: str, icon: str, link: str) -> dict[str, Any]:
    return {"title": title, "icon": icon, "link": link, "active": False}


def _activate(request: HttpRequest, entries: list[dict[str, Any]]) -> None:
    """The entry with the longest address that leads to this page."""
    path = reverse("admin:courses_submission_queue") if "queue" in request.GET else request.path
    home, *others = entries
    leading = [entry for entry in others if path.startswith(entry["link"])]
    if leading:
        max(leading, key=lambda entry: len(entry["link"]))["active"] = True
    home["active"] = path == home["link"]
