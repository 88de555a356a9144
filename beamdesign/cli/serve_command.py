"""The command that runs the local web page."""

from contextlib import suppress
from importlib.util import find_spec
from typing import Annotated

from typer import Option

from beamdesign.cli import console
from beamdesign.core.errors import ErrorCode


def serve(
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="0 takes any free port.")
    ] = 8642,
    no_browser: Annotated[bool, Option("--no-browser", help="Do not open a browser.")] = False,
) -> None:
    """Open the local web page.

    \b
    Example:
      beamdesign serve --port 9000
    """
    with console.exiting_on_refusal(), suppress(KeyboardInterrupt):
        if not all(map(find_spec, ("starlette", "uvicorn", "tomlkit"))):
            raise ErrorCode.ENVIRONMENT.error(
                'the page needs the "web" extra, beamdesign[web].',
                hint='In the project\'s folder, run: python -m pip install ".[web]"',
            )
        from beamdesign.web.server import serve as run

        run(port, opens_browser=not no_browser)
