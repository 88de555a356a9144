"""The error raised for bad input, with its code, its place and a hint at the fix."""

from collections.abc import Iterable
from copy import copy
from enum import StrEnum
from math import inf

from beamdesign.core.messages import Message, field_words, joined
from beamdesign.core.typos import is_slip

MOST_SHOWN = 20
_MOST_CHOICES = 8


class ErrorCode(StrEnum):
    """The kind of an error. Programs test this, and never the words of a message.

    Example:
        >>> try:
        ...     bd.Point("20 m", at="2 m")
        ... except bd.BeamDesignError as error:
        ...     print(error.code is bd.ErrorCode.WRONG_UNIT)
        True
    """

    INVALID = "invalid"
    """A value cannot be read, or is not of the type expected."""
    MISSING_KEY = "missing_key"
    """A required key is not given."""
    INCOMPLETE = "incomplete"
    """What is asked for needs more information, such as a material's E or a load's case."""
    UNKNOWN_KEY = "unknown_key"
    """A key is not known, or does not belong where it stands."""
    UNKNOWN_NAME = "unknown_name"
    """A section, grade, standard, unit, mark or other word is not known."""
    WRONG_UNIT = "wrong_unit"
    """A quantity is of the wrong kind, such as a pressure where a force is expected."""
    AMBIGUOUS = "ambiguous"
    """The input could mean more than one thing."""
    UNCLEAR_COLUMN = "unclear_column"
    """A schedule's column must be explained, or ignored, under `[columns]`."""
    CONFLICT = "conflict"
    """Two parts of the input repeat or contradict each other."""
    OUT_OF_RANGE = "out_of_range"
    """A value is impossible or implausible."""
    OFF_BEAM = "off_beam"
    """A position or a spacing does not fit on the beam."""
    UNSTABLE = "unstable"
    """The beam is a mechanism."""
    UNSUPPORTED = "unsupported"
    """The input is understood, but the standard or the command does not cover it."""
    TOO_LARGE = "too_large"
    """The input exceeds a limit on size or count."""
    FILE = "file"
    """A file cannot be opened, parsed or written."""
    ENVIRONMENT = "environment"
    """A package is not installed, or a port cannot be used."""

    def error(
        self, reason: str, field: str = "", file: str = "", *, hint: str = ""
    ) -> "BeamDesignError":
        """Return an error of this kind, to be raised."""
        return BeamDesignError(reason, field, file, code=self, hint=hint)


class BeamDesignError(ValueError):
    """The input is wrong, ambiguous, or beyond what beamdesign covers.

    The attributes describe the first error found, and `errors` lists them all.

    Attributes:
        code: The kind of error, an `ErrorCode`.
        hint: How to fix it. Empty where the problem needs no further sentence.
        field: The key at fault, if known. Items of a list count from 1: `loads[2].at`.
        file: The file's path, if known.
        line: The line in that file, or None.

    Example:
        >>> try:
        ...     bd.Point("20 m", at="2 m")
        ... except bd.BeamDesignError as error:
        ...     print(error.field, error.problem, sep=": ")
        force: "20 m" is not a force...
    """

    def __init__(
        self,
        problem: str,
        field: str = "",
        file: str = "",
        *,
        code: ErrorCode = ErrorCode.INVALID,
        hint: str = "",
    ) -> None:
        self.code = code
        self.reason = problem
        """What is wrong, without the hint. Either may be a `Message`, with words for a form."""
        self.hint = hint
        self.field = field
        self.file = file
        self.line: int | None = None
        self.key = ""
        """The unknown key, as it was typed, where the code is UNKNOWN_KEY."""
        self.others: list[BeamDesignError] = []
        super().__init__(self.problem)

    @property
    def problem(self) -> str:
        """What is wrong, followed by the hint."""
        return joined(" ", self.reason, self.hint)

    @problem.setter
    def problem(self, text: str) -> None:
        self.reason, self.hint = text, ""

    def relocated(self, field: str = "", file: str = "") -> "BeamDesignError":
        """Return a new error with this one's code and words, at another field and file."""
        return self.code.error(self.reason, field, file, hint=self.hint)

    def quoted_at(self, field: str, source: str = "") -> "BeamDesignError":
        """Return a new error at `field`, whose words include this one's source and place."""
        if self.others:
            return self.code.error(joined(": ", source, str(self)), field)
        return self.code.error(
            joined(": ", source, self._place, self.reason), field, hint=self.hint
        )

    def details(self) -> dict[str, str]:
        """Return the entries that describe this error in JSON."""
        code = self.code.value
        return {"field": self.field, "problem": self.problem, "code": code, "hint": self.hint}

    def listing(self) -> list[dict[str, object]]:
        """Return the `errors` list of JSON output."""
        shown = self.errors[:MOST_SHOWN]
        return [{"file": each.file, "line": each.line, **each.details()} for each in shown]

    @property
    def errors(self) -> list["BeamDesignError"]:
        """Every error that was found, with this one first."""
        return [self, *self.others]

    @property
    def message(self) -> str:
        """The printed line for this error alone: its file, line, field and problem."""
        return joined(": ", self._place, self.problem)

    @property
    def _place(self) -> str:
        where = joined(", ", self.file, f"line {self.line}" if self.line else "")
        return joined(": ", where, field_words(self.field))

    @property
    def messages(self) -> list[str]:
        """The printed line for each of the first `MOST_SHOWN` errors, and a count of the rest."""
        shown = [each.message for each in self.errors[:MOST_SHOWN]]
        if more := len(self.errors) - len(shown):
            shown.append(f"and {more} more.")
        return shown

    def alone(self) -> "BeamDesignError":
        """Return a copy of the first error, without the others."""
        first = copy(self)
        first.others = []
        return first

    def put_in_order(self) -> None:
        """Sort the errors by line in place, with any that has no line last."""
        first, *others = sorted([self.alone(), *self.others], key=lambda e: e.line or inf)
        vars(self).update(vars(first), others=others)
        self.args = first.args

    def __str__(self) -> str:
        return joined("\n", *self.messages)


def missing_key(field: str, hint: str = Message("Add it.", form="")) -> BeamDesignError:
    """Return the error for a required key that is not given."""
    reason = Message("this key is missing.", form="this is needed.")
    return ErrorCode.MISSING_KEY.error(reason, field, hint=hint)


class within:
    """A context that prefixes the field, and fills in the file, of any error raised inside."""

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
    """A context that collects the errors raised inside, so that all can be raised together."""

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
        """Drop the errors about missing keys, which may only be misspelt or be given elsewhere."""
        self.found = [each for each in self.found if each.code != ErrorCode.MISSING_KEY]

    def raise_any(self) -> None:
        """Raise the errors found as one, with missing keys last since they often follow."""
        if self.found:
            first, *others = sorted(self.found, key=lambda each: each.code == ErrorCode.MISSING_KEY)
            first.others = others
            raise first from None


def quoted(value: object) -> str:
    """Return a user's value as a message shows it: on one line, printable, and not too long."""
    try:
        text = "".join(char if char.isprintable() else " " for char in str(value)[:61])
    except (ValueError, RecursionError):  # Python will not print a vast integer or a deep list
        text = "this value"
    if len(text) > 60:
        text = text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def listed(words: Iterable[str], conjunction: str = "or") -> str:
    """Return the words joined as in a sentence: "a, b or c"."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def suggestion(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """Return a hint with the choice that a misspelt word resembles.

    If it resembles none, the hint is `otherwise`, or by default a list of the choices.
    """
    known = list(dict.fromkeys(choices))
    if meant := [choice for choice in known if is_slip(word[:100], choice)]:
        return "Did you mean " + listed(f'"{choice}"' for choice in meant[:3]) + "?"
    if otherwise:
        return otherwise
    if len(known) > _MOST_CHOICES:
        return f"Use {', '.join(known[:5])} or another that the manual lists."
    return f"Use {listed(known)}."
