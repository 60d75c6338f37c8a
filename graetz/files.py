"""Files that hold secrets or personal data."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.core.management import CommandError


@contextmanager
def private_file(path: Path) -> Iterator[IO[bytes]]:
    """Only its owner can read it, and it appears whole or not at all."""
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with open(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(handle)
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)


@contextmanager
def command_output(name: str) -> Iterator[IO[bytes]]:
    """A new private file, or standard output for `-`."""
    if name == "-":
        yield sys.stdout.buffer
        return
    if os.path.lexists(name):
        raise CommandError(f"{name} already exists. Choose a new name.")
    try:
        with private_file(Path(name)) as file:
            yield file
    except OSError as error:
        raise CommandError(f"{name} cannot be written: {error.strerror}.") from error
