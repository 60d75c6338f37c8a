import os
import signal

from celery import shared_task


@shared_task
def sweep_that_fails():
    """Its name has it run with the real sweeps, all through every test."""
    raise ArithmeticError


@shared_task
def fail():
    raise ArithmeticError


@shared_task
def kill_own_process():
    os.kill(os.getpid(), signal.SIGKILL)
