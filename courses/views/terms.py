"""An assessment's settings, as sentences for the student who is about to start it."""

from courses.domain.timing import Window
from courses.models import Assessment, Release

_WHEN = {
    Release.AT_ONCE.value: "as soon as you submit",
    Release.FINISHED.value: "when you have finished",
    Release.CLOSED.value: "after it has closed for everyone",
    Release.MANUAL.value: "when your instructor releases them",
}
_WORKING = {
    Assessment.Working.OPTIONAL.value: "Optional, but it earns credit if your final answer is off.",
    Assessment.Working.REQUIRED.value: "Required: a step left blank earns nothing.",
    Assessment.Working.HIDDEN.value: "Only final answers are asked for.",
}


def terms(assessment: Assessment, window: Window) -> list[tuple[str, str]]:
    found = []
    if window.time_limit:
        minutes = round(window.time_limit.total_seconds() / 60)
        limit = f"{minutes} minute{'' if minutes == 1 else 's'} from when you start"
        found.append(("Time limit", limit + (", or until it closes." if window.closes_at else ".")))
    found.append(("Tries", _tries(assessment)))
    if assessment.hints:
        cost = f"A hint costs {assessment.hint_cost}% of a problem's mark."
        found.append(("Hints", cost if assessment.hint_cost else "Free."))
    found.append(("Working", _WORKING[assessment.working]))
    printed = "Printed with each problem that needs them."
    looked_up = "Look them up in the tables here or in your textbook."
    found.append(("Fluid properties", printed if assessment.print_properties else looked_up))
    released = assessment.marks_released_at is not None
    when = "Released." if released else f"Shown {_WHEN[assessment.release_marks]}."
    return [*found, ("Marks", when)]


def _tries(assessment: Assessment) -> str:
    if assessment.tries == 1:
        return "One for each problem."
    number = f"{assessment.tries} for each problem" if assessment.tries else "As many as you like"
    cost = f" Each further try costs {assessment.try_penalty}%." if assessment.try_penalty else ""
    return f"{number}; the {assessment.counting} counts.{cost}"
