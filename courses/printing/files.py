"""Turns the stored plan of one file into its PDF."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from courses.domain.errors import Refused
from courses.models import PrintedFile, PrintJob
from courses.printing import papers
from courses.printing.papers import Paper, Task
from courses.printing.plan import Entry
from grader.dealing import deal
from grader.rules import Rules
from problems.models import ProblemVersion, StoredVariant

_SOURCES = {
    PrintedFile.Kind.PAPERS: papers.papers_source,
    PrintedFile.Kind.KEYS: papers.keys_source,
    PrintedFile.Kind.SOLUTIONS: papers.solutions_source,
}


def pdf_of(job: PrintJob, file: PrintedFile) -> bytes:
    assessment = job.assessment
    exam = papers.Exam(
        course=assessment.course.title,
        title=assessment.title,
        instructions=assessment.instructions,
        minutes=assessment.time_limit,
        paper=job.paper,
        two_sided=job.two_sided,
    )
    chosen = _papers(file.plan, print_properties=job.print_properties)
    return papers.to_pdf(_SOURCES[PrintedFile.Kind(file.kind)](exam, chosen))


def _papers(planned: Sequence[Entry], *, print_properties: bool) -> list[Paper]:
    tasks = [task for entry in planned for task in entry["tasks"]]
    stored = StoredVariant.objects.prefetch_related("version").in_bulk(
        [task["variant"] for task in tasks if "variant" in task]
    )
    versions = ProblemVersion.objects.in_bulk({t["version"] for t in tasks if "version" in t})

    def loaded(task: dict[str, Any]) -> Task:
        if task.get("variant") in stored:
            variant = stored[task["variant"]].load()
        elif task.get("version") in versions:
            template = versions[task["version"]].template
            variant = deal(template, task["seed"], print_properties=print_properties)
        else:
            raise Refused("A problem was removed while the papers were being set. Print again.")
        return Task(variant, task["points"], Rules.from_data(task["rules"]))

    return [
        Paper(
            name=entry["name"],
            student_id=entry["student_id"],
            section=entry["section"],
            code=_code(entry),
            tasks=tuple(map(loaded, entry["tasks"])),
            spare=entry["user"] is None,
            extra_minutes=entry["extra_minutes"],
        )
        for entry in planned
    ]


def _code(entry: Entry) -> str:
    drawn = [task.get("variant") or [task["version"], task["seed"]] for task in entry["tasks"]]
    return hashlib.sha256(json.dumps(drawn).encode()).hexdigest()[:6].upper()
