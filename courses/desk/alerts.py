"""Lets the apps above this one put what needs attention on the desk's front page."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.http import HttpRequest


@dataclass(frozen=True)
class Alert:
    text: str
    url: str
    action: str = "Look"
    # None for an alert about the whole site.
    course_id: int | None = None


Source = Callable[[HttpRequest], Iterable[Alert]]
_sources: list[Source] = []


def source(find: Source) -> Source:
    """Registers a function that gives the alerts which this request's user may see."""
    _sources.append(find)
    return find


def alerts_for(request: HttpRequest) -> list[Alert]:
    return [alert for find in _sources for alert in find(request)]
