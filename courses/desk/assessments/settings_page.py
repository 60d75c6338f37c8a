"""An assessment's dates, tries, working and release."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize

from courses.authoring import standing
from courses.desk.assessments.common import MomentField, on_course_time, sent, tab, themed
from courses.desk.scoping import ScopedAdmin
from courses.models import Assessment
from problems import limits
from problems.models import digest_of

SECTIONS = {
    "When": ["opens_at", "closes_at", "time_limit", "late_until", "late_penalty", "access_code"],
    "Tries and hints": ["tries", "try_penalty", "counting", "hints", "hint_cost"],
    "The paper": ["working", "print_properties", "shuffle", "attachments"],
    "What students are shown, and when": [
        "release_marks",
        "release_diagnoses",
        "release_solutions",
    ],
    "Title and instructions": ["title", "slug", "instructions"],
}
FIELDS = [name for names in SECTIONS.values() for name in names]


def _digest(assessment: Assessment) -> str:
    return digest_of(repr([getattr(assessment, name) for name in FIELDS]))


class SettingsForm(forms.ModelForm[Assessment]):
    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    end_now = forms.BooleanField(label="End their attempts now", required=False)

    class Meta:
        model = Assessment
        fields = FIELDS
        field_classes = dict.fromkeys(("opens_at", "closes_at", "late_until"), MomentField)
        labels = {
            "opens_at": "Opens",
            "closes_at": "Closes",
            "slug": "Its part of the address",
            "release_marks": "Marks",
            "release_diagnoses": "Reasons for each mark",
            "release_solutions": "Worked solutions",
        }
        help_texts = {
            "time_limit": "From when each student starts. Blank: none.",
            "late_penalty": "Off answers given after it closes.",
            "print_properties": "The key uses the printed values. Otherwise students look them up.",
            "shuffle": "Each student has an order of their own.",
            "release_diagnoses": "Never before the marks.",
            "release_solutions": "Never to a student who could still gain by copying the key.",
        }

    def __init__(self, assessment: Assessment, data: Any) -> None:
        self.stored = _digest(assessment)
        data = None if data is None else data.copy()
        super().__init__(data, instance=assessment, initial={"seen": self.stored})
        self.started = assessment.attempts.exclude(started_at=None).exists()
        for name in standing.FIXED_ONCE_STARTED if self.started else ():
            self.fields[name].disabled = True
            self.fields[name].help_text = "Fixed, because students have started."
        self.fields["instructions"].widget.attrs["rows"] = 4
        on_course_time(self, assessment)
        themed(self)

    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(title, [self[name] for name in names]) for title, names in SECTIONS.items()]

    def clean_slug(self) -> str:
        slug = self.cleaned_data["slug"]
        if self.instance.course.assessments.filter(slug=slug).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("Another assessment of this course has it.")
        return slug

    def clean_instructions(self) -> str:
        text = self.cleaned_data["instructions"].replace("\r\n", "\n")
        if len(text) > limits.MARKDOWN_CHARACTERS:
            raise forms.ValidationError(f"At most {limits.MARKDOWN_CHARACTERS:,} characters.")
        return text

    def clean_working(self) -> str:
        now = self.cleaned_data["working"]
        if self.started and standing.hides_or_shows_fields(self.instance, now):
            raise forms.ValidationError("Students have started, so they keep the fields they have.")
        return now

    def clean_tries(self) -> int | None:
        now = self.cleaned_data["tries"]
        if standing.strands_answers(self.instance, now):
            raise forms.ValidationError(
                "A student at work has used that many, so their saved answers would not be marked."
            )
        return now

    def _post_clean(self) -> None:
        # Only after this does the instance hold what was sent.
        super()._post_clean()  # type: ignore[misc]
        if self.data.get("seen") != self.stored:
            self.data["seen"] = self.stored  # type: ignore[index]
            self.add_error(
                None,
                "Someone changed these settings after you opened them. "
                "Reload to see theirs, or save again to replace them with yours.",
            )
        elif not (self.errors or self.cleaned_data["end_now"]):
            self._ask_before_ending_attempts()

    def _ask_before_ending_attempts(self) -> None:
        moved = set(standing.DEADLINES).intersection(self.changed_data)
        if moved and (count := standing.cut_short(self.instance)):
            self.add_error(
                "end_now",
                f"{count} student{pluralize(count, ' is,s are')} at work, and would be out of "
                "time at once. Their saved answers would be submitted.",
            )


def show(desk: ScopedAdmin, request: HttpRequest, assessment: Assessment) -> HttpResponse:
    # The form writes on its instance, and the rest of the page must show what is stored.
    form = SettingsForm(Assessment.objects.get(pk=assessment.pk), sent(request))
    if form.is_valid():
        # Only these, so that a release or a publication in the meantime is not undone.
        changed = [name for name in form.changed_data if name in FIELDS]
        form.instance.save(update_fields=changed)
        if changed:
            names = ", ".join(str(form.fields[name].label).lower() for name in changed)
            desk.log_change(request, assessment, f"Changed: {names}.")
        messages.success(request, "The settings are saved.")
        if "working" in changed and assessment.submissions.exists():
            messages.warning(request, "Marks already given stay as they are until you regrade.")
        return redirect("admin:courses_assessment_change", assessment.pk)
    return tab(desk, request, assessment, "settings", form=form)
