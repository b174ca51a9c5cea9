"""How hypergraphs, chains and results are pickled: as plain data, behind a name that never changes.

A pickle holds a call of `blank` with the public name of a class, and then that class's state. The
state is a dict of built-in values, NumPy's arrays and other such pickles, with a "version". So no
pickle depends on where a class lives, or on what it is made of.

To change what a state holds, raise VERSION, and upgrade the older states in `__setstate__`. The
tests then ask for a record of the new version, which `tests/released/make.py` makes.
"""

from importlib import import_module
from typing import Any

VERSION = 1

State = dict[str, Any]


def blank(kind: str | type) -> Any:
    """An object that awaits its state. Pickles name this function, so it must not move."""
    return object.__new__(getattr(import_module("hcm"), kind) if isinstance(kind, str) else kind)


def reduced(thing: object, state: State) -> tuple[Any, ...]:
    """What `__reduce__` returns. A user's subclass is stored under its own name."""
    kind = type(thing)
    is_ours = kind.__module__.startswith("hcm.")
    return blank, (kind.__name__ if is_ours else kind,), {"version": VERSION, **state}


def is_versioned(state: State) -> bool:
    """Whether this is such a state, and not the raw attributes that `legacy.py` deals with."""
    if state.get("version", 0) > VERSION:
        raise ValueError(
            f"this pickle has version {state['version']}, and this hcm opens those up to "
            f"{VERSION}: upgrade hcm"
        )
    return "version" in state
