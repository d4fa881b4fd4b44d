"""Naming a process so that a later one with the same id is not mistaken for it."""

from contextlib import suppress

import psutil
from pydantic import BaseModel

_CLOCK_JITTER = 2  # seconds


def _age_of_machine_at_start(process: psutil.Process) -> float:
    """Unlike the time of day, this stays the same when the clock is set."""
    boot = psutil.boot_time()
    return process.create_time() - boot


class ProcessName(BaseModel, frozen=True):
    pid: int
    started: float

    @classmethod
    def of(cls, pid: int) -> "ProcessName":
        try:
            return cls(pid=pid, started=_age_of_machine_at_start(psutil.Process(pid)))
        except psutil.Error:
            return cls(pid=pid, started=-1e9)

    def _find(self) -> psutil.Process | None:
        with suppress(psutil.Error):
            process = psutil.Process(self.pid)
            same = abs(_age_of_machine_at_start(process) - self.started) < _CLOCK_JITTER
            if same and process.status() != psutil.STATUS_ZOMBIE:
                return process
        return None

    def is_alive(self) -> bool:
        return self._find() is not None

    def kill(self) -> None:
        with suppress(psutil.Error):
            if process := self._find():
                process.kill()
