"""Stored templates and variants. A version's source and a variant never change."""

import hashlib
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar

from django.conf import settings
from django.db import models
from django.utils import timezone

if TYPE_CHECKING:
    from problems.engine.template import Template
    from problems.engine.variant import Variant


class ImmutableError(Exception):
    """Code tried to rewrite a part of the record."""


class Record(models.Model):
    """A row that is written once. Only the columns in BOOKKEEPING may be saved again."""

    BOOKKEEPING: ClassVar[frozenset[str]] = frozenset()

    class Meta:
        abstract = True

    def save(self, *args: Any, update_fields: Iterable[str] | None = None, **kwargs: Any) -> None:
        if not self._state.adding and not (
            update_fields is not None and self.BOOKKEEPING.issuperset(update_fields)
        ):
            raise ImmutableError(f"A stored {self._meta.verbose_name} never changes.")
        super().save(*args, update_fields=update_fields, **kwargs)


class Problem(models.Model):
    """A template through all its versions: one of the bank's, or a course's own."""

    slug = models.SlugField(max_length=100)
    title = models.CharField(max_length=200)
    topics = models.JSONField(default=list, blank=True)
    in_bank = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["title", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["slug"], condition=models.Q(in_bank=True), name="bank_slug_is_unique"
            )
        ]

    def __str__(self) -> str:
        return self.title

    def latest_version(self) -> "ProblemVersion | None":
        return self.versions.order_by("-number").first()

    def latest_proved_version(self) -> "ProblemVersion | None":
        return self.versions.filter(proof_status=ProofStatus.PASSED).order_by("-number").first()


class ProofStatus(models.TextChoices):
    PENDING = "pending", "Waiting"
    RUNNING = "running", "Running"
    PASSED = "passed", "Passed"
    FAILED = "failed", "Failed"


def digest_of(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


class ProblemVersion(Record):
    """One published text of a template, with its proof."""

    BOOKKEEPING = frozenset(
        {"proof_status", "proof_done", "proof_total", "proof_report", "proof_tries", "proof_at"}
    )

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    title = models.CharField(max_length=200)
    source = models.TextField()
    digest = models.CharField(max_length=64, editable=False)
    note = models.CharField("what changed", max_length=300, blank=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    proof_status = models.CharField(
        max_length=10, choices=ProofStatus, default=ProofStatus.PENDING, db_index=True
    )
    proof_done = models.PositiveIntegerField("variants proved", default=0)
    proof_total = models.PositiveIntegerField("variants to prove", default=1000)
    proof_report = models.JSONField(default=dict, blank=True)
    proof_tries = models.PositiveSmallIntegerField(default=0)
    proof_at = models.DateTimeField("proof last heard from", null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["problem", "number"], name="version_number_is_unique")
        ]

    def __str__(self) -> str:
        return f"{self.title} (version {self.number})"

    @property
    def proved(self) -> bool:
        return self.proof_status == ProofStatus.PASSED

    @property
    def template(self) -> "Template":
        """The loaded template. Once it is cached, `source` may be left out of the query."""
        template = _templates.get(self.digest)
        if template is None:
            from problems.engine.loader import load_template

            if len(_templates) >= _CACHED_TEMPLATES:
                _templates.clear()
            template = _templates[self.digest] = load_template(self.source, origin=self.title)
        return template


_CACHED_TEMPLATES = 256
_templates: dict[str, "Template"] = {}


class StoredVariant(Record):
    """The givens and key that a student was dealt, so that no upgrade can move a mark."""

    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="variants")
    seed = models.BigIntegerField(null=True, blank=True)
    fingerprint = models.CharField(max_length=64)
    print_properties = models.BooleanField(default=False)
    data = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        verbose_name = "variant"

    def __str__(self) -> str:
        return f"Variant {self.pk}"

    @classmethod
    def of(
        cls, version: ProblemVersion, variant: "Variant", *, print_properties: bool = False
    ) -> "StoredVariant":
        """An unsaved row for a variant of this version."""
        return cls(
            version=version,
            seed=variant.seed,
            fingerprint=digest_of(variant.fingerprint),
            print_properties=print_properties,
            data=variant.to_data(),
        )

    def load(self) -> "Variant":
        from problems.engine.variant import Variant

        return Variant.from_data(self.version.template, self.data)
