"""Counts tries in the database, so that every web process sees the same count."""

import ipaddress
from datetime import timedelta

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from courses.models import Tally

WINDOW = timedelta(hours=1)


def client_address(request: HttpRequest) -> str | None:
    """Believes only what the site's own proxies appended: a client can write the rest."""
    hops = request.headers.get("X-Forwarded-For", "").split(",")
    if 0 < settings.PROXY_COUNT <= len(hops):
        try:
            return str(ipaddress.ip_address(hops[-settings.PROXY_COUNT].strip()))
        except ValueError:
            pass
    return request.META.get("REMOTE_ADDR") or None


def _key(name: str) -> str:
    return salted_hmac(__name__, name, algorithm="sha256").hexdigest()


def spent(name: str, limit: int) -> bool:
    current = Tally.objects.filter(key=_key(name), expires_at__gt=timezone.now())
    return current.filter(count__gte=limit).exists()


def count(name: str) -> None:
    now = timezone.now()
    Tally.objects.filter(expires_at__lte=now).delete()
    tally, _ = Tally.objects.get_or_create(key=_key(name), defaults={"expires_at": now + WINDOW})
    Tally.objects.filter(pk=tally.pk).update(count=F("count") + 1)


def allow(name: str, limit: int) -> bool:
    """Counts a try, unless the hour's tries are spent."""
    if spent(name, limit):
        return False
    count(name)
    return True
