"""Warm processes to calculate in. A thread cannot be stopped, and a process can."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import AsyncGenerator
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

import anyio

from beamdesign.web.messages import Call, Failure, Finished

MOST_WORKERS = 10
_SPARE, _MOST_IDLE = 2, 3
_GRACE = 0.4
"""Seconds in which withdrawn work may end by itself, so that typing does not cost a warm worker."""
# A plain interpreter starts alike on every system, and never imports the caller's main script.
_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[1:]; from beamdesign.web.worker_process import main; main()"
)
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
_STOPPED = Failure(503, {"error": "the calculation was stopped."})


class _Task:
    """One call, on a thread that talks to its worker."""

    def __init__(self, process: "subprocess.Popen[bytes]", call: Call) -> None:
        self.messages: SimpleQueue[Any] = SimpleQueue()
        self.is_answered = False
        self.thread = threading.Thread(target=self._talk, args=(process, call), daemon=True)
        self.thread.start()

    def _talk(self, process: "subprocess.Popen[bytes]", call: Call) -> None:
        assert process.stdin and process.stdout
        try:
            pickle.dump(call, process.stdin)
            process.stdin.flush()
            while not self.is_answered:
                message = pickle.load(process.stdout)
                self.is_answered = isinstance(message, Finished | Failure)
                self.messages.put(message)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.messages.put(_STOPPED)


class Workers:
    """A pool of processes. The last one used is used next, since it caches the last result."""

    def __init__(self) -> None:
        self._idle: list[subprocess.Popen[bytes]] = []
        self._busy: set[subprocess.Popen[bytes]] = set()
        self._lock = threading.RLock()  # `close` may be called by a signal's handler
        self._is_closed = False

    def start(self) -> None:
        with self._lock:
            self._is_closed = False
            self._keep_spares(_SPARE)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            idle, self._idle = self._idle, []
            for process in self._busy:
                process.kill()
            for process in idle:
                _end(process)

    def process_ids(self) -> dict[str, list[int]]:
        with self._lock:
            groups = {"busy": list(self._busy), "idle": self._idle}
            return {name: [each.pid for each in group] for name, group in groups.items()}

    async def run(self, call: Call) -> AsyncGenerator[Any, None]:
        """Yield a call's messages, which may end in a `Failure`. Leaving early stops the work."""
        while (process := self._taken()) is None:
            if self._is_closed:
                yield _STOPPED
                return
            await anyio.sleep(0.02)
        task, message = _Task(process, call), None
        try:
            while not isinstance(message, Finished | Failure):
                message = await anyio.to_thread.run_sync(task.messages.get, abandon_on_cancel=True)
                if not isinstance(message, Finished):
                    yield message
        finally:
            if task.is_answered:
                self._put_back(process, task)
            else:
                threading.Thread(target=self._put_back, args=(process, task), daemon=True).start()

    def _taken(self) -> "subprocess.Popen[bytes] | None":
        with self._lock:
            for dead in [each for each in self._idle if each.poll() is not None]:
                self._idle.remove(dead)
                _end(dead)
            self._keep_spares(1)
            if not self._idle:
                return None
            self._busy.add(process := self._idle.pop())
            self._keep_spares(1)
            return process

    def _put_back(self, process: "subprocess.Popen[bytes]", task: _Task) -> None:
        task.thread.join(_GRACE)
        with self._lock:
            self._busy.discard(process)
            if task.is_answered and not self._is_closed and len(self._idle) < _MOST_IDLE:
                self._idle.append(process)
            else:
                _end(process)
                self._keep_spares(_SPARE)
        task.messages.put(Finished())  # for a thread that was left waiting

    def _keep_spares(self, count: int) -> None:
        while not self._is_closed and len(self._idle) < min(count, MOST_WORKERS - len(self._busy)):
            self._idle.insert(0, _started())


def _started() -> "subprocess.Popen[bytes]":
    """Start a worker in its own process group, so that Ctrl+C reaches only the server."""
    return subprocess.Popen(
        [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | _ONE_THREAD,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()
