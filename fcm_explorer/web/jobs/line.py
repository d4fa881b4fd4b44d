"""The one line in which the jobs of all web processes stand.

Each job puts a file into a folder. Those at the head of the line run, and the rest wait. A place
whose process has died is given up, so nothing has to be cleaned up after a kill.
"""

import os
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

from fcm_explorer.errors import InputError
from fcm_explorer.web.jobs.processes import ProcessName


@dataclass(frozen=True)
class Line:
    folder: Path

    def _places(self) -> list[str]:
        taken = []
        for path in sorted(self.folder.glob("*.place")):
            _, pid, started = path.stem.split("_")
            if ProcessName(pid=int(pid), started=float(started)).is_alive():
                taken.append(path.name)
            else:
                path.unlink(missing_ok=True)
        return taken

    def join(self, capacity: int) -> str:
        """This process's place."""
        self.folder.mkdir(exist_ok=True)
        with FileLock(self.folder / ".lock"):
            places = self._places()
            if len(places) >= capacity:
                raise InputError("The server is busy, and its queue is full; try again in a while.")
            number = int(places[-1].split("_")[0]) + 1 if places else 0
            me = ProcessName.of(os.getpid())
            place = f"{number:012}_{me.pid}_{me.started:.2f}.place"
            (self.folder / place).touch()
        return place

    def ahead_of(self, place: str) -> int:
        return sum(other < place for other in self._places())

    def leave(self, place: str) -> None:
        (self.folder / place).unlink(missing_ok=True)
