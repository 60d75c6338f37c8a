"""How people get in: where an account came from, invitations, mail to send and tries counted."""

from datetime import datetime, timedelta

from django.db import models
from django.utils import timezone

from courses.models.courses import Course, Role, User

INVITATION_LIFE = timedelta(days=14)


class Registration(models.Model):
    """An account that a course made or let in. One that an operator made has no such row."""

    user = models.OneToOneField(User, models.CASCADE, related_name="registration")
    course = models.ForeignKey(Course, models.SET_NULL, null=True, related_name="registrations")
    signed_up = models.BooleanField(default=False, help_text="Its owner typed its details.")
    email_confirmed = models.BooleanField(
        default=False, help_text="Its password was set with a link sent to its address."
    )

    def __str__(self) -> str:
        return f"Registration of {self.user}"


def invitation_expiry() -> datetime:
    return timezone.now() + INVITATION_LIFE


class Invitation(models.Model):
    """A place in a course for whoever opens its link. It is deleted when it is taken."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=12, choices=Role, default=Role.STUDENT)
    invited_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    expires_at = models.DateTimeField(default=invitation_expiry)

    class Meta:
        ordering = ["email"]
        constraints = [models.UniqueConstraint(fields=["course", "email"], name="invited_once")]

    def __str__(self) -> str:
        return f"{self.email} to {self.course}"

    @property
    def expired(self) -> bool:
        return self.expires_at <= timezone.now()


class Letter(models.Model):
    """An email still to be sent: an invitation, or else a password link for the user."""

    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="letters")
    invitation = models.ForeignKey(Invitation, models.CASCADE, null=True, related_name="letters")
    due_at = models.DateTimeField(db_index=True)
    failures = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"Letter to {self.invitation or self.user}"


class Tally(models.Model):
    """Tries by one account, browser or address, which the key names only as a digest."""

    key = models.CharField(max_length=64, unique=True)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.count} tries"
