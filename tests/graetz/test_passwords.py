from django.contrib.auth.hashers import PBKDF2PasswordHasher

from courses.models import User
from graetz.settings import accounts


def test_an_older_hash_is_accepted_and_replaced_by_argon2id(db, settings):
    settings.PASSWORD_HASHERS = accounts.PASSWORD_HASHERS
    old = PBKDF2PasswordHasher().encode("a password", "a salt of some length", iterations=10)
    user = User.objects.create(username="student1", password=old)
    assert user.check_password("a password")
    user.refresh_from_db()
    assert user.password.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")
    assert user.check_password("a password")
    assert not user.check_password("another")
