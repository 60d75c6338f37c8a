from django.urls import path

from lms.webhooks import views

urlpatterns = [
    path("webhooks/enrolments/<uuid:feed_id>", views.enrolment_feed, name="enrolment_feed"),
]
