"""The page's type declarations are those of the server. Run this file to write them again."""

from collections.abc import Iterator
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from beamdesign.web import wire
from beamdesign.web.editing.edits import EDIT_NAMES
from beamdesign.web.tasks import TASKS

DECLARATIONS = Path(wire.__file__).parent / "static" / "wire.d.ts"
SCALARS = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
ALIASES = ("Entries", "System", "Mode", "State", "ControlKind", "Options", "Path")


def typescript(hint, defining=""):
    for name in ALIASES:
        if name != defining and hint == getattr(wire, name):
            return name
    if is_typeddict(hint):
        return hint.__name__
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is None:
        return {**SCALARS, Any: "any", bytes: "Blob"}[hint]
    if origin is Literal:
        return " | ".join(f'"{each}"' for each in arguments)
    forms = {list: "Array<{}>", tuple: "[{}]", dict: "Record<{}>", Iterator: "AsyncIterable<{}>"}
    if origin in (Union, UnionType):
        return " | ".join(map(typescript, arguments))
    return forms[origin].format(", ".join(map(typescript, arguments)))


def interface(name, members):
    return f"export interface {name} {{\n{''.join(f'  {each};{chr(10)}' for each in members)}}}"


def declarations():
    parts = ["// Generated from wire.py and tasks.py by `python tests/web/test_wire_types.py`."]
    parts += [f"export type {name} = {typescript(getattr(wire, name), name)};" for name in ALIASES]
    parts.append(f"export type EditName = {typescript(Literal[EDIT_NAMES])};")
    for name, kind in vars(wire).items():
        if is_typeddict(kind):
            members = (
                f"{key}{'?' * (key in kind.__optional_keys__)}: {typescript(hint)}"
                for key, hint in get_type_hints(kind).items()
            )
            parts.append(interface(name, members))
    routes = []
    for route, task in TASKS.items():
        if route.startswith("page/"):
            *_, query, reply = map(typescript, get_type_hints(task).values())
            routes.append(f"{route.removeprefix('page/')}: {{ query: {query}; reply: {reply} }}")
    return "\n".join([*parts, interface("Routes", routes), ""])


def test_the_declarations_are_up_to_date():
    assert DECLARATIONS.read_text(encoding="utf-8") == declarations(), __doc__


def test_the_lock_file_names_no_registry():
    lock = (Path(__file__).parents[2] / "package-lock.json").read_text(encoding="utf-8")
    assert '"resolved"' not in lock


if __name__ == "__main__":
    DECLARATIONS.write_text(declarations(), encoding="utf-8")
