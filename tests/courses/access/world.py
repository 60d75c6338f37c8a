"""One course with work in it, a second course, and a visitor of each kind."""

from functools import cached_property

from courses.models import User
from tests import factories

EVERYONE = frozenset({"anonymous", "student", "classmate", "assistant", "instructor", "outsider"})
SIGNED_IN = EVERYONE - {"anonymous"}
MEMBERS = SIGNED_IN - {"outsider"}
ANY_STAFF = frozenset({"assistant", "instructor", "outsider"})
ANY_INSTRUCTOR = ANY_STAFF - {"assistant"}
STAFF = ANY_STAFF - {"outsider"}
INSTRUCTOR = frozenset({"instructor"})
OWNER = frozenset({"student"})
NOBODY = frozenset()

# Put these in the text of a sample: a response that shows one to the wrong visitor is a fault.
COURSE_SECRET = "Members-only"
STUDENT_SECRET = "Owner-only"
READERS = {COURSE_SECRET: MEMBERS, STUDENT_SECRET: STAFF | OWNER}


class World:
    """`student` owns the work, `classmate` is another student, `outsider` runs another course."""

    def __init__(self):
        self.course = factories.course("walked", title=f"{COURSE_SECRET} course")
        self.other_course = factories.course("other")
        self.student = factories.student(self.course, "student1", student_id=STUDENT_SECRET)
        User.objects.filter(pk=self.student.pk).update(last_name=STUDENT_SECRET)
        self.classmate = factories.student(self.course, "student2")
        self.assistant = factories.assistant(self.course, "assistant")
        self.instructor = factories.instructor(self.course, "instructor")
        self.outsider = factories.instructor(self.other_course, "instructor2")
        source = factories.WALL.replace("Conduction through a", f"{COURSE_SECRET}")
        self.version = factories.version(source, self.course)
        self.assessment = factories.assessment(
            self.course, problems=[self.version], title=f"{COURSE_SECRET} homework"
        )
        self.submission = factories.submission(self.assessment, self.student)
        self.question = self.submission.question
        self.attempt = self.question.attempt

    @cached_property
    def enrolment(self):
        return self.course.enrolments.get(user=self.student)
