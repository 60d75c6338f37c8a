"""Serving a photo of working to its owner and the course's staff."""

from django.contrib.auth.decorators import login_required
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from courses import permissions
from courses.models import Attachment


@login_required
@never_cache
@require_safe
def attachment(request: HttpRequest, attachment_id: int) -> HttpResponse:
    user = request.user
    own = Q(
        question__attempt__student=user,
        question__attempt__assessment__course__in=permissions.member_courses(user),
    )
    taught = Q(question__attempt__assessment__course__in=permissions.staff_courses(user))
    found = get_object_or_404(Attachment.objects.filter(own | taught), pk=attachment_id)
    headers = {
        # A PDF can carry script, so it is downloaded and never shown from this site.
        "Content-Disposition": content_disposition_header(not found.is_image, found.name),
        "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox",
        "X-Content-Type-Options": "nosniff",
    }
    return HttpResponse(bytes(found.content), content_type=found.content_type, headers=headers)
