from django.contrib.auth.views import LogoutView
from django.urls import path

from courses.people.views import entering, passwords

urlpatterns = [
    path("login/", passwords.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("join/", entering.join, name="join"),
    path("invitation/<str:token>/", entering.invitation, name="invitation"),
    path("password/", passwords.ChangePassword.as_view(), name="password_change"),
    path("password/reset/", passwords.reset, name="password_reset"),
    path("password/set/<str:token>/", passwords.set_password, name="set_password"),
]
