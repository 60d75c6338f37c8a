"""A delivery in a few words, for the desk's tables."""

from django import template

from lms.delivery import troubles
from lms.models import Delivery

register = template.Library()
register.filter("why", troubles.why)


@register.filter
def standing(delivery: Delivery) -> str:
    if delivery.state == Delivery.State.PENDING:
        return "Retrying" if delivery.failures else "Waiting"
    return delivery.get_state_display()


@register.filter
def tone(word: str) -> str:
    """The desk's class for a delivery's standing, a webhook's status or a message's outcome."""
    tones = {
        "good": ("Delivered", "On", "Applied"),
        "warning": ("Retrying", "Off"),
        "bad": ("Failed", "Failing", "Refused"),
    }
    return next((name for name, words in tones.items() if word in words), "")


@register.filter
def carries(delivery: Delivery) -> str:
    title = delivery.assessment.title if delivery.assessment else ""
    if delivery.is_grade and {"points", "max_points"} <= delivery.data.keys():
        return f"{title}: {delivery.data['points']:g} of {delivery.data['max_points']:g}"
    return title
