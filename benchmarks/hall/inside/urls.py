"""The site's addresses, and the baseline: the least that a signed-in write can cost."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, JsonResponse
from django.urls import path
from django.utils import timezone

from courses.models import User
from graetz import urls


@login_required
def bare(request: HttpRequest) -> JsonResponse:
    rows = User.objects.filter(pk=request.user.pk).update(last_login=timezone.now())
    return JsonResponse({"rows": rows})


urlpatterns = [path("bare/", bare), *urls.urlpatterns]
