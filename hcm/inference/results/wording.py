"""Numbers, lists and small tables as text and HTML, for the terminal, notebooks and the report."""

import html
import math
from typing import Any

from ...hypergraph.labels import in_order
from ...options.spelling import printable

Cells = list[list[str]]  # a header, and then the rows
MAX_LABEL = 40  # characters of a stratum's label that are shown
HUGE = 1e15  # From here on, a float no longer has all of its digits.


def number(x: float) -> str:
    """Four decimals, but three from 100 up, and four significant digits if tiny or huge."""
    if 0 < abs(x) < 0.001 or abs(x) >= HUGE:
        return f"{x:.3e}"
    return f"{x:,.3f}" if abs(x) >= 100 else f"{x:.4f}"


def value(x: float) -> str:
    """A number, with no decimals if it is whole."""
    return f"{x:,.0f}" if x.is_integer() and abs(x) < HUGE else number(x)


def signed(z: float) -> str:
    """A z-score, with its sign."""
    return f"{z:+.2e}" if abs(z) >= HUGE else f"{z:+.2f}"


def probability(p: float) -> str:
    """Three decimals, or two significant digits where that would show 0."""
    return f"{p:.1e}" if p < 0.0005 else f"{p:.3f}"


def tiny_probability(log10: float) -> str:
    """Like `probability`, from a logarithm, so that a value below 1e-308 can still be shown."""
    exponent = math.floor(log10)
    if exponent > -300:
        return probability(10**log10)
    digits, carry = f"{10 ** (log10 - exponent):.1e}".split("e")
    return f"{digits}e{exponent + int(carry)}"


def ratio(x: float) -> str:
    """Observed over expected, to two decimals or, if it is large, none."""
    if not x < HUGE:
        return number(x)
    return f"{x:,.0f}" if x >= 100 else f"{x:.2f}"


def listed(names: list[str], total: int | None = None) -> str:
    """`a, b and c`, or for over four, `a, b, c and 7 more`. `names` may be only the first."""
    total = len(names) if total is None else total
    if total > 4:
        names = [*names[:3], f"{total - 3:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def strata_in_words(name: str | None, labels: list[Any]) -> str:
    """`3 strata by year (2001, 2002 and 2003)`."""
    text = "1 stratum" if len(labels) == 1 else f"{len(labels):,} strata"
    text += "" if name is None else f" by {name}"
    shown = [str(label)[:MAX_LABEL] for label in in_order(labels)[:4]]
    return f"{text} ({listed(shown, len(labels))})" if labels else text


def with_rest(cells: Cells, n_rows: int) -> Cells:
    """The table, and a line that counts the rows that it leaves out."""
    rest = n_rows - (len(cells) - 1)
    return [*cells, [f"… and {rest:,} more"] + [""] * (len(cells[0]) - 1)] if rest else cells


def text_table(cells: Cells) -> str:
    """The table, in aligned columns."""
    cells = [[printable(name), *rest] for name, *rest in cells]
    first, *widths = (max(map(len, column)) for column in zip(*cells, strict=True))
    return "\n".join(
        "  ".join([name.ljust(first), *map(str.rjust, rest, widths)]).rstrip()
        for name, *rest in cells
    )


def html_table(cells: Cells) -> str:
    """The table as HTML, with every name escaped."""
    header, *rows = (list(map(html.escape, row)) for row in cells)
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    head = f"<tr><th>{'</th><th>'.join(header)}</th></tr>"
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"
