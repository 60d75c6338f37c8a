"""What a kind of target must provide to use the queue. The setting COURIERS lists the kinds."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django.conf import settings
from django.utils.module_loading import import_string

from courses.models import Event
from lms.delivery.outcomes import Outcome
from lms.models import Delivery, Target


@dataclass(frozen=True)
class Parcel:
    """An event that a target is to get, with what the courier will need to send it."""

    target_id: int
    event: Event
    data: dict[str, Any]


class Courier(ABC):
    """Carries deliveries to one target. One is made for each wave of `at_once` deliveries."""

    # Above 1, `send` runs in other threads and must leave the database alone.
    at_once: ClassVar[int] = 1
    # For a receiver that cannot tell a stale grade: a newer one cancels those before it.
    newest_grade_only: ClassVar[bool] = False

    def __init__(self, target: Target) -> None:
        self.target = target

    @classmethod
    @abstractmethod
    def parcels(cls, events: Sequence[Event]) -> Iterable[Parcel]:
        """Who gets which of these events, in their order. It runs in a transaction: no network."""

    @abstractmethod
    def send(self, delivery: Delivery) -> Outcome:
        """One try. An exception counts as a failure worth another."""


def courier_for(kind: str) -> type[Courier]:
    return import_string(settings.COURIERS[kind])
