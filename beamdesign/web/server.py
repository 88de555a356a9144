"""Running the page on a loopback port."""

import os
import socket
import threading
import webbrowser
from types import FrameType
from typing import Any

import uvicorn

from beamdesign.core.errors import ErrorCode
from beamdesign.web.routes import create_app


class _Server(uvicorn.Server):
    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """Stop the workers first, or the server would wait for their answers."""
        app: Any = self.config.app
        app.state.workers.close()
        super().handle_exit(sig, frame)


def serve(port: int, *, opens_browser: bool) -> None:
    """Serve the page until interrupted. Port 0 takes any free port."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise ErrorCode.ENVIRONMENT.error(
            f"port {port} cannot be used ({reason}).", "--port", hint="Choose another."
        ) from None
    with listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        print(f"beamdesign is at {address}  (Ctrl+C stops it)", flush=True)
        if opens_browser:
            # A text browser would otherwise hold the server up until it was closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        config = uvicorn.Config(create_app(), log_level="warning", timeout_graceful_shutdown=1)
        _Server(config).run([listener])
