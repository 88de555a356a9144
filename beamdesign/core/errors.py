"""The refusal, and the means to say where it arose and what would mend it."""

from collections.abc import Iterable
from copy import copy
from math import inf

from beamdesign.core.typos import is_slip

MOST_SHOWN = 20
_MOST_CHOICES = 8


class BeamDesignError(ValueError):
    """A refusal: the input is wrong, ambiguous, or beyond what beamdesign covers.

    `file`, `line` and `field` say where, when known. Items of a list count from 1: `loads[2].at`.
    Those and `problem` are of the first fault. `errors` has every one that was found.
    """

    def __init__(self, problem: str, field: str = "", file: str = "") -> None:
        super().__init__(problem)
        self.problem = problem
        self.field = field
        self.file = file
        self.line: int | None = None
        self.key = ""
        """Within the field, one that is not known."""
        self.others: list[BeamDesignError] = []

    @property
    def errors(self) -> list["BeamDesignError"]:
        return [self, *self.others]

    @property
    def message(self) -> str:
        """Of this fault alone."""
        where = ", ".join(filter(None, (self.file, f"line {self.line}" if self.line else "")))
        return ": ".join(part for part in (where, self.field, self.problem) if part)

    @property
    def messages(self) -> list[str]:
        """One for each fault, as far as anyone would read."""
        shown = [each.message for each in self.errors[:MOST_SHOWN]]
        if more := len(self.errors) - len(shown):
            shown.append(f"and {more} more.")
        return shown

    def alone(self) -> "BeamDesignError":
        first = copy(self)
        first.others = []
        return first

    def put_in_order(self) -> None:
        """By their lines, with any that has none last. This one becomes the first of them."""
        first, *others = sorted([self.alone(), *self.others], key=lambda e: e.line or inf)
        vars(self).update(vars(first), others=others)
        self.args = first.args

    def __str__(self) -> str:
        return "\n".join(self.messages)


class MissingKey(BeamDesignError):
    """A key that is needed is not given."""


class WrongKind(BeamDesignError):
    """A quantity is well written, but is a pressure where a force is wanted, or the like."""


class within:
    """A context that marks any refusal raised inside as coming from this field or file."""

    def __init__(self, field: str = "", *, file: str = "") -> None:
        self._field, self._file = field, file

    def __enter__(self) -> None:
        return None

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, BeamDesignError):
            for each in error.errors:
                each.field = ".".join(part for part in (self._field, each.field) if part)
                each.file = each.file or self._file


class Refusals:
    """A context that keeps any refusal raised inside, so that all can be raised together."""

    def __init__(self, *errors: BeamDesignError) -> None:
        self.found: list[BeamDesignError] = []
        for error in errors:
            self.add(error)

    def __enter__(self) -> None:
        return None

    def __exit__(self, _: object, error: BaseException | None, __: object) -> bool:
        if isinstance(error, BeamDesignError):
            self.add(error)
        return isinstance(error, BeamDesignError)

    def add(self, error: BeamDesignError) -> None:
        self.found += error.errors
        error.others = []

    def forget_missing(self) -> None:
        """For where a key was refused by its name, and may be the very one that is missed."""
        self.found = [each for each in self.found if not isinstance(each, MissingKey)]

    def raise_any(self) -> None:
        if self.found:
            first, *others = sorted(self.found, key=lambda each: isinstance(each, MissingKey))
            first.others = others
            raise first from None


def quoted(value: object) -> str:
    """A user's value as a message shows it: on one line, printable, and not too long."""
    try:
        text = "".join(char if char.isprintable() else " " for char in str(value)[:61])
    except (ValueError, RecursionError):  # Python will not print a vast integer or a deep list
        text = "this value"
    if len(text) > 60:
        text = text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def listed(words: Iterable[str], conjunction: str = "or") -> str:
    """Words joined as in a sentence: "a, b or c"."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence offering the choice that a misspelt word was meant for, or else some of them."""
    known = list(dict.fromkeys(choices))
    if meant := [choice for choice in known if is_slip(word[:100], choice)]:
        return "Did you mean " + listed(f'"{choice}"' for choice in meant[:3]) + "?"
    if len(known) > _MOST_CHOICES:
        return f"Use {', '.join(known[:5])} or another that the manual lists."
    return f"Use {listed(known)}."
