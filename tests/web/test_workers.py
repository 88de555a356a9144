"""Slow work never holds up another request, and never outlives its reason."""

import json
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import anyio
import pytest

from beamdesign.web import workers as pool
from beamdesign.web.messages import Call
from browsing import SLOW_BEAM, until, workers
from helpers import simple


def sent(address, route, beam):
    connection = HTTPConnection(urlsplit(address).netloc)
    connection.request("POST", route, json.dumps(beam))
    return closing(connection)


def test_a_slow_request_holds_up_no_other_and_ends_when_its_caller_leaves(address):
    until(lambda: not workers(address)["busy"])
    with sent(address, "/api/design?top=0", SLOW_BEAM):
        (slow,) = until(lambda: workers(address)["busy"])
        with sent(address, "/api/analyze", simple()) as quick:
            assert quick.getresponse().status == 200
        assert slow in workers(address)["busy"]
    until(lambda: not workers(address)["busy"])
    assert slow not in workers(address)["idle"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_no_worker_outlives_the_server(own_server, name):
    server, address = own_server
    with sent(address, "/api/design?top=0", SLOW_BEAM):
        until(lambda: workers(address)["busy"])
        server.send_signal(getattr(signal, name))
        _, errors = server.communicate(timeout=120)  # once every process has let go of the pipe
    assert "Traceback" not in errors


@pytest.mark.slow
def test_workers_are_bounded_and_a_call_beyond_them_waits_for_one(monkeypatch):
    monkeypatch.setattr(pool, "MOST_WORKERS", 1)
    one, replies = pool.Workers(), []

    async def ask(task, beam):
        async for reply in one.run(Call(task, json.dumps(beam).encode(), {"top": "0"})):
            replies.append(json.loads(reply.content))

    async def both():
        async with anyio.create_task_group() as quick, anyio.create_task_group() as slow:
            slow.start_soon(ask, "design", SLOW_BEAM)
            await anyio.wait_all_tasks_blocked()
            quick.start_soon(ask, "analyze", simple())
            await anyio.wait_all_tasks_blocked()
            assert [len(each) for each in one.process_ids().values()] == [1, 0]
            slow.cancel_scope.cancel()

    try:
        with ThreadPoolExecutor() as thread:  # Playwright may have a loop running on this one
            thread.submit(anyio.run, both).result()
    finally:
        one.close()
    assert ["reactions" in each for each in replies] == [True]
