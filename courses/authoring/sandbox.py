"""Runs previews in a process of their own, which ends itself if one takes too long.

A web process has one of them, and lends it at most two of its threads: students keep the rest.
"""

import atexit
import contextlib
import json
import os
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

from courses.domain.errors import Refused
from problems import limits

THREADS = 2
_PACKAGES = Path(__file__).parents[2]


class Busy(Refused):
    def __init__(self) -> None:
        super().__init__("Other previews are being made. Try again in a moment.", "busy")


class Sandbox:
    def __init__(self) -> None:
        self._process: subprocess.Popen[str] | None = None
        self._places = threading.BoundedSemaphore(THREADS)
        self._turn = threading.Lock()

    def run(self, job: dict[str, Any]) -> dict[str, Any] | None:
        """What `rendering.render` gives for a job, with its `seconds`; None if it was cut off."""
        if not self._places.acquire(blocking=False):
            raise Busy
        try:
            with self._turn:
                return self._ask(json.dumps(job | {"seconds": limits.PREVIEW_SECONDS}))
        finally:
            self._places.release()

    def _ask(self, line: str) -> dict[str, Any] | None:
        # Twice, because a process that has been idle for long has ended itself.
        for _ in range(2):
            process = self._process = self._process or _start()
            assert process.stdin and process.stdout
            with contextlib.suppress(OSError):
                print(line, file=process.stdin, flush=True)
            started = process.stdout.readline()
            if started and (reply := process.stdout.readline()).endswith("\n"):
                return json.loads(reply)
            self.stop()
            if started:
                return None
        raise Refused("The process that makes previews did not start. See the server's log.")

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with contextlib.suppress(OSError), process:
                pass


def _start() -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [sys.executable, "-m", "courses.authoring.preview_process"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        cwd=_PACKAGES,
        # Each of its threads would reserve memory, and that counts towards the limit.
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        text=True,
    )


sandbox = Sandbox()
atexit.register(sandbox.stop)
