"""Text for users that reads one way beside a beam file, and another beside the page's form."""

import json


class Message(str):
    """A string in a file's terms, which also holds the same thing said in a form's terms.

    Join messages with `+` or `joined`, which keep both wordings. An f-string keeps only the first.

    >>> advice = "If it is wet, " + Message("write wet = true.", form="tick wet.")
    >>> advice, for_form(advice)
    ('If it is wet, write wet = true.', 'If it is wet, tick wet.')
    """

    form: str

    def __new__(cls, text: str, form: str = "") -> "Message":
        message = super().__new__(cls, text)
        message.form = for_form(form)
        return message

    def __add__(self, other: str) -> "Message":
        return Message(f"{self}{other}", self.form + for_form(other))

    def __radd__(self, other: str) -> "Message":
        return Message(f"{other}{self}", for_form(other) + self.form)


def for_form(text: str) -> str:
    """Return the text as a form shows it. A plain string reads the same everywhere."""
    return text.form if isinstance(text, Message) else text


def joined(separator: str, *parts: str) -> str:
    """Join the parts that are not empty, keeping both wordings."""
    text = separator.join(filter(None, parts))
    form = separator.join(filter(None, map(for_form, parts)))
    return text if form == text else Message(text, form)


def key_name(key: str) -> Message:
    """Return the name of a key: `max_depth` in a file, "max depth" in a form."""
    return Message(key, key.replace("_", " "))


def set_key(verb: str, key: str, value: str | bool) -> Message:
    """Return an instruction to set a key: `give wet = true` in a file, "tick wet" in a form."""
    label, typed = key_name(key).form, json.dumps(value, ensure_ascii=False)
    if isinstance(value, bool):
        form = f"tick {label}" if value else f"untick {label}"
    else:
        form = f"set {label} to {typed}"
    if verb.istitle():
        form = form[0].upper() + form[1:]
    return Message(f"{verb} {key} = {typed}", form)
