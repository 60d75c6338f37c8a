"""What each button of the answer form does. Every one of them saves the form first."""

import hashlib
import json
from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest

from courses.domain import answering, attachments, dealing, requests
from courses.domain.errors import Refused
from courses.domain.text import storable
from courses.models import Question
from courses.views.form import posted_edits, split_edits
from problems import limits

BUTTON = "pressed-button"


def perform(request: HttpRequest, question: Question) -> str:
    """Carry out a posted form, and return the address to go to next. Raises Refused."""
    button, _, argument = request.POST.get(BUTTON, "submit").partition(":")
    if button == "submit":
        return _submit(request, question)
    if button not in _BUTTONS:
        raise Refused("That button is not on this page.")
    # A second click on a button that closes the problem finds it closed.
    if answering.is_open(question) or button not in ("fresh", "solution", "regrade"):
        _save(request, question)
    return _BUTTONS[button](request, question, argument)


def _save(request: HttpRequest, question: Question) -> None:
    answering.save_draft(question, *split_edits(question, posted_edits(request.POST)))
    _attach(request, question)


def _attach(request: HttpRequest, question: Question) -> None:
    for upload in request.FILES.getlist("working-files"):
        try:
            attachments.attach(
                question, upload.name or "", upload.read(limits.ATTACHMENT_BYTES + 1)
            )
        except Refused as refused:
            messages.error(request, f"“{upload.name}” was not attached. {refused.message}")


def _submit(request: HttpRequest, question: Question) -> str:
    changes, notes = split_edits(question, posted_edits(request.POST))
    answers = {name: text for name, text in (question.draft | changes).items() if text}
    on_screen, _ = split_edits(question, request.POST.dict())
    if any(storable(text) != answers.get(name, "") for name, text in on_screen.items()):
        _save(request, question)
        raise Refused(
            "Not submitted, and no try was used: some answers were changed in another tab or on "
            "another device. They are shown below. Check them, then submit.",
            "other-tab",
        )
    if not answers:
        _save(request, question)
    _attach(request, question)
    # The same page with the same answers is one submission, however often it arrives.
    page = request.POST.get("form-serial", "")
    contents = json.dumps([question.pk, page, answers], sort_keys=True).encode()
    key = hashlib.sha256(contents).hexdigest() if page else ""
    submission = answering.submit(question, answers, key, notes)
    return f"{question.get_absolute_url()}?try={submission.number}#result"


def _saved(request: HttpRequest, question: Question, argument: str) -> str:
    return f"{question.get_absolute_url()}#{'working' if argument else 'answers'}"


def _next(request: HttpRequest, question: Question, argument: str) -> str:
    later = question.attempt.questions.filter(current=True, position__gt=question.position).first()
    return (later or question.attempt.assessment).get_absolute_url()


def _hint(request: HttpRequest, question: Question, argument: str) -> str:
    answering.take_hint(question)
    return f"{question.get_absolute_url()}#hint"


def _detach(request: HttpRequest, question: Question, argument: str) -> str:
    attachments.detach(question, _number(argument))
    return f"{question.get_absolute_url()}#working"


def _fresh(request: HttpRequest, question: Question, argument: str) -> str:
    return dealing.fresh_variant(question).get_absolute_url()


def _solution(request: HttpRequest, question: Question, argument: str) -> str:
    answering.give_up(question)
    return f"{question.get_absolute_url()}#solution"


def _regrade(request: HttpRequest, question: Question, argument: str) -> str:
    submission = question.submissions.filter(number=_number(argument)).first()
    if submission is None:
        raise Refused("There is no such submission.")
    requests.request_regrade(submission, request.POST.get("regrade-message", ""))
    return f"{question.get_absolute_url()}?try={submission.number}#regrade"


def _number(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 19 else 0


_BUTTONS: dict[str, Callable[[HttpRequest, Question, str], str]] = {
    "save": _saved,
    "next": _next,
    "hint": _hint,
    "detach": _detach,
    "fresh": _fresh,
    "solution": _solution,
    "regrade": _regrade,
}
