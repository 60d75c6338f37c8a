from django.urls import include, path

urlpatterns = [path("", include("courses.people.urls"))]
