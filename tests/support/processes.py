"""Child processes that a test can stop, kill, freeze and start again."""

import contextlib
import os
import signal
import socket
import subprocess
import time


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what="the condition", seconds=90):
    """Returns the first true value of `condition()`. The deadline only guards against a hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}.")
        time.sleep(0.05)
    return value


class Process:
    """A command in a process group of its own, so that signals reach its children too."""

    stop_signal = signal.SIGTERM

    def __init__(self, command, log_path, ready=None, own_session=True, **popen_options):
        """Linux may share the processors out by session, and heed `nice` only within one."""
        self.command = [str(word) for word in command]
        self.log_path = log_path
        self._ready = ready
        self._popen_options = popen_options | (
            {"start_new_session": True} if own_session else {"process_group": 0}
        )
        self._popen = None

    @property
    def pid(self):
        return self._popen.pid

    @property
    def running(self):
        return self._popen is not None and self._popen.poll() is None

    @property
    def log(self):
        return self.log_path.read_text(errors="replace")

    def children(self):
        listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid="], text=True)
        pairs = (map(int, line.split()) for line in listing.splitlines())
        return [pid for pid, parent in pairs if parent == self.pid]

    def start(self, wait=True):
        with self.log_path.open("ab") as log:
            self._popen = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                **self._popen_options,
            )
        if wait:
            self.wait_until_ready()
        return self

    def wait_until_ready(self):
        def ready():
            if not self.running:
                raise RuntimeError(f"{' '.join(self.command)} ended early:\n{self.log}")
            return self._ready is None or self._ready()

        try:
            wait_until(ready, " ".join(self.command), seconds=240)
        except BaseException:
            self.kill()
            raise

    def stop(self):
        """Asks the process to end, and kills whatever is left of its group."""
        if self.running:
            self.thaw()
            self._popen.send_signal(self.stop_signal)
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._popen.wait(20)
        self.kill()

    def kill(self):
        if self._popen is not None:
            self._signal_group(signal.SIGKILL)
            self._popen.wait()
            self._popen = None

    def restart(self):
        self.stop()
        self.start()

    def freeze(self):
        self._signal_group(signal.SIGSTOP)

    def thaw(self):
        self._signal_group(signal.SIGCONT)

    def _signal_group(self, number):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, number)

    def __enter__(self):
        return self.start()

    def __exit__(self, *exception):
        self.stop()
