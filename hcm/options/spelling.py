"""How a message spells an option, in Python or on the command line, and a user's own text."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_command = ContextVar("is_command", default=False)
# Control characters, which could steer a terminal, and the others that an SVG file can't hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@contextmanager
def on_the_command_line() -> Iterator[None]:
    """Within the block, messages name flags in place of Python's arguments."""
    token = _is_command.set(True)
    try:
        yield
    finally:
        _is_command.reset(token)


def flag(name: str) -> str:
    """An option's name on the command line: `--burn-in` for `burn_in`."""
    return "--" + name.removeprefix("n_").replace("_", "-")


def spelled(in_python: str, as_flags: str) -> str:
    """Whichever of the two the reader of the message would type."""
    return as_flags if _is_command.get() else in_python


def option(name: str, value: str | None = None) -> str:
    """`burn_in` or `--burn-in`. With a value, `model="stub"` or `--model stub`."""
    if value is None:
        return spelled(name, flag(name))
    return spelled(f'{name}="{value}"', f"{flag(name)} {value}")


def distinct() -> str:
    """How to keep one copy of each edge."""
    return spelled("H.distinct()", "--distinct")


def printable(text: str) -> str:
    """The text with each character that has no picture spelled out, as Python writes it."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def printable_lines(text: str) -> str:
    """The same, for text that may go on to another line."""
    return "\n".join(map(printable, text.split("\n")))
