"""One sender to a target at a time. A lease that is not renewed runs out for another to take."""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import DatabaseError, connection
from django.db.models import Q, QuerySet
from django.utils import timezone

from lms.models import Target

logger = logging.getLogger(__name__)

LEASE_SECONDS = 10.0
RENEWALS_PER_LEASE = 4


def unleased() -> QuerySet[Target]:
    return Target.objects.filter(Q(leased_until=None) | Q(leased_until__lt=timezone.now()))


@contextmanager
def lease(target_id: int) -> Iterator[uuid.UUID | None]:
    """Gives the holder's mark, or None if someone else holds the target."""
    holder = uuid.uuid4()
    if not unleased().filter(pk=target_id).update(leased_to=holder, leased_until=_expiry()):
        yield None
        return
    held = Target.objects.filter(pk=target_id, leased_to=holder)
    done = threading.Event()
    threading.Thread(target=_renew, args=(held.all(), done), name="lease", daemon=True).start()
    try:
        yield holder
    finally:
        done.set()
        held.update(leased_to=None, leased_until=None)


def _expiry() -> datetime:
    return timezone.now() + timedelta(seconds=LEASE_SECONDS)


def _renew(held: QuerySet[Target], done: threading.Event) -> None:
    while not done.wait(LEASE_SECONDS / RENEWALS_PER_LEASE):
        try:
            held.update(leased_until=_expiry())
        except DatabaseError:
            logger.warning("lease not renewed", exc_info=True)
        finally:
            connection.close()
