from courses.models.assessments import Accommodation, Assessment, Item, Pool, Release
from courses.models.attempts import Attachment, Attempt, Question, Submission
from courses.models.courses import Course, Enrolment, Ownership, Role, User
from courses.models.drafts import Draft
from courses.models.grades import Event, Grade
from courses.models.marks import Mark, MarkedPart, RegradeRequest
from courses.models.people import Invitation, Letter, Registration, Tally
from courses.models.printing import PrintedFile, PrintJob
from courses.models.reviews import Regrade, RegradeLine, Results, Screening

__all__ = [
    "Accommodation",
    "Assessment",
    "Attachment",
    "Attempt",
    "Course",
    "Draft",
    "Enrolment",
    "Event",
    "Grade",
    "Invitation",
    "Item",
    "Letter",
    "Mark",
    "MarkedPart",
    "Ownership",
    "Pool",
    "PrintJob",
    "PrintedFile",
    "Question",
    "Registration",
    "Regrade",
    "RegradeLine",
    "RegradeRequest",
    "Release",
    "Results",
    "Role",
    "Screening",
    "Submission",
    "Tally",
    "User",
]
