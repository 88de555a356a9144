"""A worker: it takes calls on its standard input, and replies on its standard output."""

import os
import pickle
import threading
import traceback
from collections.abc import Iterator
from contextlib import suppress
from queue import SimpleQueue
from typing import BinaryIO

from beamdesign.core.errors import BeamDesignError
from beamdesign.web.messages import Call, Failure, Finished
from beamdesign.web.tasks import replies, warm_up

_UNFORESEEN = (
    "beamdesign could not work this out. Check the input for an extreme value. The details are in"
    " the terminal where the server runs."
)


def main() -> None:
    # Private copies, so that nothing else reads a call, and no stray print is taken for a reply.
    calls, output = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    waiting: SimpleQueue[Call] = SimpleQueue()
    threading.Thread(target=_listen, args=(calls, waiting), daemon=True).start()
    for _ in warm_up():
        if not waiting.empty():
            break
    with suppress(OSError):  # the server has gone
        while True:
            for message in _messages(waiting.get()):
                pickle.dump(message, output)
                output.flush()
    os._exit(0)


def _listen(calls: BinaryIO, waiting: SimpleQueue[Call]) -> None:
    """Queue each call, and exit when the pipe closes, as it does however the server ends."""
    try:
        while True:
            waiting.put(pickle.load(calls))
    finally:
        os._exit(0)


def _messages(call: Call) -> Iterator[object]:
    try:
        yield from replies(call)
        yield Finished()
    except BeamDesignError as error:
        yield Failure(400, {"error": str(error), **error.details()})
    except Exception:
        traceback.print_exc()
        yield Failure(400, {"error": _UNFORESEEN, **BeamDesignError(_UNFORESEEN).details()})
