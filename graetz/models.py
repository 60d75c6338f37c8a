from django.db import models


class Pulse(models.Model):
    """The last pulse that a worker took from a queue."""

    queue = models.CharField(primary_key=True, max_length=20)
    sent_at = models.DateTimeField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.queue
