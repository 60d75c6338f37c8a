"""The process that makes previews: a JSON line in, a JSON line out. `sandbox` starts it."""

import faulthandler
import json
import os
import signal
import sys
import time
import traceback
from importlib import import_module
from typing import Any, TextIO

from problems import limits

PATIENCE_SECONDS = 90
IDLE_SECONDS = 900


def main() -> None:
    with open(os.devnull, "w") as nowhere:
        _end_after(PATIENCE_SECONDS, nowhere)
        _limit_resources()
        replies, sys.stdout = sys.stdout, sys.stderr
        for line in sys.stdin:
            print(json.dumps(_reply(json.loads(line), replies, nowhere)), file=replies, flush=True)
            _end_after(IDLE_SECONDS, nowhere)


def _reply(job: dict[str, Any], replies: TextIO, nowhere: TextIO) -> dict[str, Any]:
    _end_after(PATIENCE_SECONDS, nowhere)
    from courses.authoring.rendering import render
    from problems.engine.units import parse_unit

    # Loading these takes seconds, which are not the template's fault.
    parse_unit("W")
    if "fluid" in job["source"]:
        import_module("CoolProp.CoolProp")
    print("started", file=replies, flush=True)
    _allow(job.pop("seconds"), nowhere)
    started = time.process_time()
    try:
        reply = render(**job)
    except Exception as error:
        traceback.print_exc()
        cause = f"Graetz could not work this template out ({type(error).__name__})."
        reply = {"faults": [{"line": None, "message": cause}]}
    return reply | {"seconds": time.process_time() - started}


def _allow(seconds: float, nowhere: TextIO) -> None:
    """Where it can, this counts the processor's time: a busy server is no fault of a template."""
    if sys.platform == "win32":
        _end_after(seconds, nowhere)
    else:
        _end_after(PATIENCE_SECONDS, nowhere)
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _end_after(seconds: float, nowhere: TextIO) -> None:
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, 0)
    # This watchdog needs neither the interpreter's lock nor a living parent.
    faulthandler.dump_traceback_later(seconds, exit=True, file=nowhere)


def _limit_resources() -> None:
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_AS)
        if hard == resource.RLIM_INFINITY or hard > limits.PREVIEW_MEMORY_BYTES:
            resource.setrlimit(resource.RLIMIT_AS, (limits.PREVIEW_MEMORY_BYTES, hard))


if __name__ == "__main__":
    main()
