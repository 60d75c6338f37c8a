"""Students who keep working through a fault, and press again when a request fails."""

import itertools
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from tests.support.processes import wait_until
from tests.support.students import Failed, Student

STUDENTS_AT_ONCE = 3
TRIES = 2
THINKING_SECONDS, RETRY_SECONDS = 0.05, 0.1


class Traffic:
    def __init__(self, port, seats):
        self.students = []
        self.failures = []
        self.acknowledged = Counter()
        self._port, self._seats = port, seats
        self._numbers = itertools.count(1)
        self._finishing, self._abandoned = threading.Event(), threading.Event()
        self._pool = ThreadPoolExecutor(STUDENTS_AT_ONCE)
        self._desks = [self._pool.submit(self._sit_papers) for _ in range(STUDENTS_AT_ONCE)]

    def flow(self, submissions=3):
        """Returns once this many more saves, and as many submissions, are acknowledged."""
        before = self.acknowledged.copy()

        def flowed():
            for desk in self._desks:
                if desk.done():
                    desk.result()
            since = self.acknowledged - before
            return min(since["save"], since["submit"]) >= submissions

        wait_until(flowed, "students to save and submit")

    def finish(self):
        """Lets each student who has started hand in."""
        self._finishing.set()
        for desk in self._desks:
            desk.result(timeout=120)

    def abandon(self):
        self._abandoned.set()
        self._pool.shutdown(wait=False)

    def _sit_papers(self):
        while not self._finishing.is_set():
            student = Student(self._port, self._seats.pop())
            self.students.append(student)
            self._insist(student.start)
            for sheet in student.sheets:
                self._insist(student.open, sheet)
                for _ in range(TRIES):
                    self._insist(student.save, sheet, "Q", f"{next(self._numbers)} W")
                    self._insist(student.submit, sheet, {"R": f"{next(self._numbers)} K/W"})
            # This one is only saved, so that handing in has to submit it.
            self._insist(student.save, student.sheets[0], "Q", f"{next(self._numbers)} W")
            self._insist(student.hand_in)
            student.browser.close()

    def _insist(self, action, *arguments):
        pause = 0 if self._finishing.is_set() else THINKING_SECONDS
        while not self._abandoned.wait(pause):
            try:
                action(*arguments)
            except Failed as failure:
                self.failures.append(str(failure))
                pause = RETRY_SECONDS
            else:
                self.acknowledged[action.__name__] += 1
                return
        raise TimeoutError("The test ended before this student had.")
