from django.contrib.auth.hashers import Argon2PasswordHasher


class Argon2idHasher(Argon2PasswordHasher):
    """OWASP's first choice of hash, at its stated minimum cost.

    A whole hall signs in within minutes, which Django's default hash makes the slowest step of an
    exam. This one spends memory in place of time.
    """

    memory_cost = 19 * 1024  # KiB
    time_cost = 2
    parallelism = 1
