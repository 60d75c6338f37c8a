"""Photos and scans of working. A file's content decides its type, never its name."""

import hashlib
import io
from pathlib import PureWindowsPath

from django.db import transaction

from courses.domain.answering import require_open
from courses.domain.errors import Refused
from courses.domain.text import storable
from courses.models import Attachment, Question
from problems import limits

# Phones write a JPEG with extra frames, which Pillow calls MPO.
IMAGE_TYPES = {"JPEG": "image/jpeg", "MPO": "image/jpeg", "PNG": "image/png", "WEBP": "image/webp"}
SUFFIXES = {
    "image/jpeg": ".jpg",
    "image/png": ".png",
    "image/webp": ".webp",
    "application/pdf": ".pdf",
}


def attach(question: Question, name: str, content: bytes) -> Attachment:
    """Keep a file with a question. The same file sent twice is kept once."""
    require_open(question)
    if not question.attempt.assessment.attachments:
        raise Refused("This assessment does not take files.", "no-attachments")
    if len(content) > limits.ATTACHMENT_BYTES:
        raise Refused(f"A file can be up to {limits.ATTACHMENT_BYTES // 10**6} MB.", "too-large")
    content_type = _content_type(content)
    stem = "".join(filter(str.isprintable, PureWindowsPath(storable(name)).stem))
    digest = hashlib.sha256(content).hexdigest()
    with transaction.atomic():
        Question.objects.select_for_update(no_key=True).only("pk").get(pk=question.pk)
        kept = {each.digest: each for each in question.attachments.defer("content")}
        if digest in kept:
            return kept[digest]
        if len(kept) >= limits.ATTACHMENTS_PER_QUESTION:
            raise Refused(
                f"A problem can have {limits.ATTACHMENTS_PER_QUESTION} files. Remove one first.",
                "too-many",
            )
        return question.attachments.create(
            name=(stem[:100] or "working") + SUFFIXES[content_type],
            content_type=content_type,
            size=len(content),
            digest=digest,
            content=content,
        )


def detach(question: Question, attachment_id: int) -> None:
    require_open(question)
    question.attachments.filter(pk=attachment_id).delete()


def _content_type(content: bytes) -> str:
    from PIL import Image

    if content.startswith(b"%PDF-"):
        return "application/pdf"
    too_large = Refused(
        f"A photo can have up to {limits.ATTACHMENT_PIXELS // 10**6} megapixels.", "too-large"
    )
    try:
        with Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "WEBP")) as image:
            if image.width * image.height > limits.ATTACHMENT_PIXELS:
                raise too_large
            image.verify()
            return IMAGE_TYPES[image.format or ""]
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError, IndexError):
        raise Refused("That file is not a JPEG, PNG, WebP or PDF.", "file-type") from None
