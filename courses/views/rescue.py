"""Keeping the answers of a form that arrives after its sign-in has lapsed.

They wait in the session until the student opens the problem again. The form's signed ticket
shows that it came from a page served to that student, so no other site can plant answers.
"""

from django.contrib.auth.views import redirect_to_login
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views import csrf

from courses.models import Question
from courses.views.form import posted_edits
from problems import limits

TICKET = "form-ticket"
SALT = "courses.answer-form"


def ticket_for(question: Question) -> str:
    return signing.dumps(question.pk, salt=SALT)


def keep_posted_answers(request: HttpRequest) -> bool:
    match = request.resolver_match
    if request.method != "POST" or match is None or match.url_name != "question":
        return False
    try:
        question_id = signing.loads(request.POST.get(TICKET, ""), salt=SALT)
    except signing.BadSignature:
        return False
    if question_id != match.kwargs["question_id"]:
        return False
    edits = list(posted_edits(request.POST).items())[: limits.TEMPLATE_STEPS]
    request.session[f"answers-{question_id}"] = {
        "edits": {name: text[: limits.WORKING_CHARACTERS] for name, text in edits},
        "at": timezone.now().timestamp(),
    }
    return True


def take_kept_answers(request: HttpRequest, question: Question) -> dict | None:
    return request.session.pop(f"answers-{question.pk}", None)


def sign_in_first(request: HttpRequest) -> HttpResponse:
    keep_posted_answers(request)
    return redirect_to_login(request.get_full_path())


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in again in another tab makes every open form's CSRF token stale."""
    if keep_posted_answers(request):
        return redirect(request.path)
    return csrf.csrf_failure(request, reason)
