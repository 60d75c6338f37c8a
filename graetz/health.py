"""What a load balancer and a monitor ask."""

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from graetz.background.pulses import queue_states


@never_cache
@login_not_required
def healthz(request: HttpRequest) -> JsonResponse:
    """Students can save and submit, which needs only the database."""
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return _no_database()
    return JsonResponse({"status": "ok"})


@never_cache
@login_not_required
def readyz(request: HttpRequest) -> JsonResponse:
    """Background work is keeping up as well."""
    try:
        states = queue_states()
    except DatabaseError:
        return _no_database()
    ready = all(state.ready for state in states.values())
    queues = {
        name: {"ready": state.ready, "age_seconds": state.age_seconds}
        for name, state in states.items()
    }
    return JsonResponse(
        {"status": "ok" if ready else "behind", "queues": queues}, status=200 if ready else 503
    )


def _no_database() -> JsonResponse:
    return JsonResponse({"status": "no-database"}, status=503)
