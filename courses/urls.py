from django.urls import include, path

from courses.views import autosave, courses, files, question, sitting, tables

urlpatterns = [
    path("", courses.home, name="home"),
    path("courses/<slug:slug>/", courses.course, name="course"),
    path("courses/<slug:course>/assessments/<slug:slug>/", sitting.assessment, name="assessment"),
    path("courses/<slug:course>/assessments/<slug:slug>/hand-in/", sitting.hand_in, name="hand_in"),
    path("questions/<int:question_id>/", question.question, name="question"),
    path("questions/<int:question_id>/draft/", autosave.draft, name="draft"),
    path("attachments/<int:attachment_id>/", files.attachment, name="attachment"),
    path("tables/", tables.tables, name="tables"),
    path("", include("courses.people.urls")),
]
