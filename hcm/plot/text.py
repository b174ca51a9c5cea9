"""The user's own text in a figure: drawn as it was typed, in a font that has its characters."""

import warnings
from contextlib import suppress
from functools import cache
from typing import Any
from weakref import WeakSet

from matplotlib import font_manager, rcParams
from matplotlib.axes import Axes

from ..options.checks import warn
from ..options.spelling import printable, printable_lines

_warned: WeakSet[Any] = WeakSet()  # figures that have had their warning about fonts


def shortened(text: str, most: int) -> str:
    """The text on one line, printable, and without its middle if it is too long."""
    text = printable(" ".join(text.splitlines()))
    return text if len(text) <= most else f"{text[: most // 2 - 1]}…{text[-(most // 2) :]}"


def _lacking(characters: set[str], family: str) -> set[str]:
    """Those of the characters that this font does not have."""
    path = font_manager.findfont(font_manager.FontProperties(family=[family]))
    font = font_manager.get_font(path)
    return {character for character in characters if not font.get_char_index(ord(character))}


@cache
def _installed_families() -> list[str]:
    """All fonts, with any that were installed since matplotlib made its list."""
    fonts = font_manager.fontManager
    for path in set(font_manager.findSystemFonts()) - {font.fname for font in fonts.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):  # matplotlib can't draw with every font.
            fonts.addfont(path)
    names = {font.name for font in fonts.ttflist if font.style == "normal"}
    # The last resort has only boxes. A font without serifs suits the others best.
    usable = (name for name in names if not name.startswith("Last Resort"))
    return sorted(usable, key=lambda name: ("Sans" not in name, name))


def _say_what_to_install(ax: Axes, characters: set[str]) -> None:
    """One warning for a figure, in place of matplotlib's for each character at each drawing."""
    if ax.figure not in _warned:
        _warned.add(ax.figure)
        warn(
            f"no installed font has {min(characters)!r}, so such characters are drawn as boxes. "
            "Install one that does, such as Noto Sans CJK for Chinese, Japanese and Korean "
            "(fonts-noto-cjk on Debian and Ubuntu), and start Python again"
        )
    numbers = "|".join(str(ord(character)) for character in sorted(characters))
    warnings.filterwarnings("ignore", rf"Glyph ({numbers}) \(", UserWarning)


def as_typed(ax: Axes, *texts: str) -> dict[str, Any]:
    """The properties with which matplotlib draws these printable texts as they are."""
    look: dict[str, Any] = {"parse_math": False, "usetex": False}
    needed = {character for character in "".join(texts) if not character.isascii()}
    for family in rcParams["font.family"] if needed else ():
        needed = _lacking(needed, family)
    for family in _installed_families() if needed else ():
        if needed and (rest := _lacking(needed, family)) != needed:
            look["fontfamily"] = [*look.get("fontfamily", rcParams["font.family"]), family]
            needed = rest
    if needed:
        _say_what_to_install(ax, needed)
    return look


def typed(ax: Axes, label: Any, text: str) -> None:
    """Put the user's text into one of the figure's labels, such as an axis's."""
    text = printable_lines(text)
    label.set(text=text, **as_typed(ax, text))
