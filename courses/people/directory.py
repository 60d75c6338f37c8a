"""Recognises people: first among a course's own, then among the site's other accounts."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q
from django.db.models.functions import Lower

from courses.domain.errors import Conflict
from courses.models import Course, Enrolment, User
from courses.people.accounts import Person

LMS_IDS = ("username", "email", "canvas_id")

Key = tuple[str, str]


def _keys(**identifiers: str) -> set[Key]:
    return {(kind, str(value).lower()) for kind, value in identifiers.items() if value}


def _keys_of(person: Person) -> set[Key]:
    return _keys(student_id=person.student_id, **{kind: getattr(person, kind) for kind in LMS_IDS})


class Directory:
    """Looks up a whole roster in a fixed number of queries."""

    def __init__(self, course: Course, people: Sequence[Person]) -> None:
        self.enrolments = {e.user_id: e for e in course.enrolments.select_related("user")}
        self._members: dict[Key, set[int]] = defaultdict(set)
        for user_id, enrolment in self.enrolments.items():
            known = enrolment.lms_ids if isinstance(enrolment.lms_ids, dict) else {}
            # The roster's username stands for the account's, which may have been made up here.
            keys = _keys(
                student_id=enrolment.student_id,
                username=known.get("username") or enrolment.user.username,
                email=enrolment.user.email,
                canvas_id=known.get("canvas_id", ""),
            ) | _keys(email=known.get("email", ""))
            for key in keys:
                self._members[key].add(user_id)
        self._others: dict[Key, list[User]] = defaultdict(list)
        self._load_others(people)

    def _load_others(self, people: Sequence[Person]) -> None:
        numbered = Enrolment.objects.filter(student_id__in={p.student_id for p in people} - {""})
        users = User.objects.alias(lower_name=Lower("username"), lower_email=Lower("email")).filter(
            Q(lower_name__in={p.username.lower() for p in people} - {""})
            | Q(lower_email__in={p.email.lower() for p in people} - {""})
            | Q(pk__in=numbered.values("user"))
        )
        for user in users.order_by("pk").prefetch_related("enrolments"):
            keys = _keys(username=user.username, email=user.email)
            for key in keys | {("student_id", number) for number in _student_ids(user)}:
                if user.pk not in self.enrolments:
                    self._others[key].append(user)

    def find(self, person: Person) -> User | None:
        members = set().union(*(self._members.get(key, ()) for key in _keys_of(person)))
        if len(members) > 1:
            names = " and ".join(sorted(self.enrolments[pk].user.username for pk in members))
            raise Conflict(f"These details belong to different people in the course: {names}.")
        if members:
            return self.enrolments[members.pop()].user
        if by_email := self._others.get(("email", person.email.lower())):
            return by_email[0]
        namesakes = [
            user
            for user in self._others.get(("student_id", person.student_id.lower()), [])
            if user.get_full_name().lower() == person.name.lower()
        ]
        candidates = self._others.get(("username", person.username.lower()), []) + namesakes
        return next((user for user in candidates if _may_be(user, person)), None)


def _student_ids(user: User) -> set[str]:
    return {enrolment.student_id.lower() for enrolment in user.enrolments.all()} - {""}


def _may_be(user: User, person: Person) -> bool:
    """A username or ID can be anyone's at another college, so nothing else may disagree."""
    numbers = _student_ids(user)
    return not (
        user.is_superuser
        or (user.email and person.email)
        or (numbers and person.student_id and person.student_id.lower() not in numbers)
        or (user.is_staff and user.get_full_name().lower() != person.name.lower())
    )
