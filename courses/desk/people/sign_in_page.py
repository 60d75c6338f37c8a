"""First-password links for the people of a course who have never signed in."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.desk.people.downloads import download
from courses.desk.scoping import ScopedAdmin
from courses.gradebook.spreadsheet import write_csv
from courses.models import Course
from courses.people import links, outbox

HEADINGS = ["First name", "Last name", "Student ID", "Username", "Email", "Link"]


def show(desk: ScopedAdmin, request: HttpRequest, course: Course) -> HttpResponse:
    waiting = (
        course.enrolments.filter(active=True, user__in=links.unclaimed())
        .select_related("user")
        .order_by("user__last_name", "user__first_name")
    )
    if "email" in request.POST:
        sent = outbox.send_password_links(enrolment.user for enrolment in waiting)
        messages.success(request, f"Emails on their way: {sent}.")
        return redirect(request.path)
    own = set(waiting.filter(user__in=links.in_care_of(request.user)).values_list("pk", flat=True))
    rows = [(e, links.password_link(e.user, request.user) if e.pk in own else "") for e in waiting]
    if "download" in request.POST:
        desk.log_change(request, course, f"Downloaded {len(own)} first-password links.")
        table = [
            [e.user.first_name, e.user.last_name, e.student_id, e.user.username, e.user.email, link]
            for e, link in rows
            if link
        ]
        content = write_csv([HEADINGS, *table], decimal_mark=course.decimal_mark)
        return download(f"{course.slug}-password-links.csv", content)
    return desk.render_page(
        request,
        "desk/people/passwords.html",
        "First passwords",
        course,
        rows=rows,
        mail=outbox.mail_is_set_up(),
    )
