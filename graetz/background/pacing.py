import math
import threading
import time
from collections.abc import Callable


class Pacer:
    """Folds a burst of the same call into one each gap, and leaves one after the last."""

    def __init__(self, gap_seconds: float, clock: Callable[[], float] = time.monotonic) -> None:
        self._gap_seconds = gap_seconds
        self._clock = clock
        self._due: dict[str, float] = {}
        self._lock = threading.Lock()

    def wait_for(self, name: str) -> float | None:
        """How long this call should be put off, or None if one is still to come."""
        with self._lock:
            now = self._clock()
            last = self._due.get(name, -math.inf)
            if last > now:
                return None
            wait = max(0.0, last + self._gap_seconds - now)
            self._due[name] = now + wait
            return wait
