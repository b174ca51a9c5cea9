"""A network of significant sets, drawn so that hundreds of nodes can still be read."""

from collections import Counter
from collections.abc import Iterable
from itertools import product
from numbers import Integral
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch
from matplotlib.transforms import Affine2D, Bbox, ScaledTranslation

from ..hypergraph import (
    Hypergraph,
    check_hypergraph,
    from_arrays,
    node_names,
    node_values,
    roles_of,
    with_data,
)
from ..hypergraph.labels import numbered
from ..kernels.arrays import Array
from ..options.docstrings import documented
from ..options.spelling import printable
from .placing import place
from .style import GUIDE, PALETTE, add_key, legend, styled
from .text import as_typed, shortened, typed

# These limits affect only what the picture shows.
MAX_NODES, MAX_SETS = 800, 5_000  # Past these, the first sets are drawn and a note says so.
MAX_LABELS = 80  # The most nodes that are named. A crowded picture names half as many.
MAX_SHADED = 150  # With more sets than this, none is shaded.
MAX_HUBS, HUB_DEGREE = 10, 3  # A hub is among the 10 best connected, and in 3 or more sets.
SIDES = [  # Where a name can go: its direction from the node, and its alignment.
    (0, 1, "center", "bottom"),
    (0, -1, "center", "top"),
    (1, 0, "left", "center"),
    (-1, 0, "right", "center"),
]
COLOURS = (*PALETTE, "#999933", "#8C564B", "#44AA99", "#000000")
LINK, RARE = "#707070", PALETTE[1]  # the colours of a set, and of one that is too rare


def _first_sets(H: Hypergraph) -> Hypergraph:
    """As many edges as can be drawn, from the first on, without the nodes that are in none."""
    _, first_places = np.unique(H.members, return_index=True)
    # Stop at the position in `members` where one node too many would first appear.
    stop = np.sort(first_places)[MAX_NODES] if len(first_places) > MAX_NODES else len(H.members)
    keep = (H.offsets[1:] <= stop) & (np.arange(H.n_edges) < MAX_SETS)
    return H.select(keep & (H.sizes > 0), drop_isolated=True)


def _positions(H: Hypergraph, pulls: Array) -> Array:
    """A point for each node, placed so that communities draw apart.

    Two neighbours lie close if they have most of their other neighbours in common. Links among
    well-connected nodes are longer, which spreads out a dense core. `pulls` says which edges draw
    their nodes together. The others, which are the sets that are too rare, get long links.
    """
    joined = np.eye(H.n_nodes, dtype=np.float32)
    pulled = joined.astype(bool)
    for e in range(H.n_edges):
        block = np.ix_(*[H.members[H.offsets[e] : H.offsets[e + 1]]] * 2)
        joined[block] = 1
        pulled[block] |= pulls[e]
    shared, counts = joined @ joined, joined.sum(axis=1)
    fewer = np.minimum.outer(counts, counts) - 1
    # This is 1 for a pair with no common neighbour, and falls towards 0 as they have more.
    dissimilarity = (1 - (shared - 2).clip(0) / fewer.clip(1)) ** 3
    lengths = np.sqrt(fewer.clip(1)) * np.where(pulled, 1 + 1.5 * dissimilarity, 3)
    lengths[fewer == 1] = 1.5  # A node with one neighbour can stay beside it.
    return place(np.where(joined > 0, lengths, np.inf), aspect=1.3, margin=2.5)


def _colour(ax: Axes, values: Array, name: str) -> Array:
    """A colour for each node, and their key: a bar for many numbers, or else a legend."""
    groups, missing = numbered(values.tolist(), f"each value of {name!r} must be hashable")
    groups = groups.astype(int)
    groups[missing] = -1
    common = [g for g, _ in Counter(groups[groups >= 0].tolist()).most_common()]
    if values.dtype.kind in "iuf" and len(common) > len(COLOURS):
        scale = ax.scatter([], [], c=[], vmin=np.nanmin(values), vmax=np.nanmax(values))
        typed(ax, ax.figure.colorbar(scale, ax=ax, shrink=0.5).ax.yaxis.label, name)
        return np.array(scale.cmap.with_extremes(bad=GUIDE)(scale.norm(values)))
    colours = np.tile(to_rgba(GUIDE), (len(values), 1))
    labels = {g: str(values[np.argmax(groups == g)]) for g in common[: len(COLOURS)]}
    keys = dict(zip(labels, COLOURS, strict=False))
    for g in sorted(labels, key=labels.__getitem__):
        colours[groups == g] = to_rgba(keys[g])
        add_key(ax.plot([], [], "o", color=keys[g])[0], shortened(labels[g], 24))
    if not np.isin(groups, list(keys)).all():
        add_key(ax.plot([], [], "o", color=GUIDE)[0], "(other or none)")
    return colours


def _ordered_pairs(H: Hypergraph) -> Array | None:
    """A row with each edge's source and its other node, or None unless all are such pairs."""
    roles = roles_of(H)
    if roles is None or roles.names != ("other", "source"):
        return None
    sources, others = H.having("source"), H.having("other")
    are_pairs = (sources.sizes == 1).all() and (others.sizes == 1).all()
    return np.column_stack([sources.members, others.members]) if are_pairs else None


def _draw_arrows(ax: Axes, ends: Array, is_rare: Array, radius: float) -> None:
    """Draw an arrow between each two points. It is bent a little, so that its reverse shows."""
    is_crowded = len(ends) >= 100
    look: dict[str, Any] = {"arrowstyle": "-|>", "connectionstyle": "arc3,rad=0.1", "zorder": 1}
    look |= {"mutation_scale": 7 if is_crowded else 11, "lw": 0.6 if is_crowded else 1.1}
    look |= {"shrinkA": radius, "shrinkB": radius + 1, "alpha": 0.7, "in_layout": False}
    for (source, other), colour in zip(ends, np.where(is_rare, RARE, LINK), strict=True):
        ax.add_patch(FancyArrowPatch(tuple(source), tuple(other), color=colour, **look))


def _draw_sets(ax: Axes, H: Hypergraph, xy: Array, is_rare: Array) -> None:
    """Draw a line for each pair of nodes inside a set. The more lines there are, the fainter.

    If there are few sets, those of three or more nodes are shaded too.
    """
    marked = from_arrays(H.nodes, H.offsets, H.members, {"rare": is_rare}).project()
    links = np.column_stack([marked.members.reshape(-1, 2), marked.edge_data["rare"]])
    links = np.unique(links, axis=0)
    colours = to_rgba_array(np.where(links[:, 2], RARE, LINK))
    opacity = np.clip(12 / np.sqrt(len(links) + 1), 0.25, 0.8)
    width = 1.3 if len(links) < 100 else 0.7
    lines = list(xy[links[:, :2]])
    ax.add_collection(LineCollection(lines, colors=colours, alpha=opacity, lw=width, zorder=1))
    shapes = []
    for e in np.flatnonzero(H.sizes > 2) if H.n_edges <= MAX_SHADED else ():
        points = xy[H.members[H.offsets[e] : H.offsets[e + 1]]]
        x, y = (points - points.mean(axis=0)).T
        shapes.append(points[np.argsort(np.arctan2(y, x))])
    ax.add_collection(PolyCollection(shapes, color=LINK, alpha=0.12, lw=0, zorder=0))


def _label(ax: Axes, H: Hypergraph, xy: Array, radius: float) -> int:
    """Name as many nodes as will fit, the best connected first, and return how many.

    A name must plainly belong to one node, so it may touch no other. Hubs lie in the thick of the
    picture, where that is rarely possible. So a hub's name, in bold, may stand off on a line.
    """
    figure: Any = ax.figure
    figure.draw_without_rendering()  # This settles where everything is.
    names = [printable(" ".join(x.splitlines())) for x in node_names(H, np.arange(H.n_nodes))]
    points, frame, pixels_per_point = ax.transData.transform(xy), ax.bbox, figure.dpi / 72
    taken: list[Any] = []
    look = as_typed(ax, *names)
    look |= {"textcoords": "offset points", "fontsize": 9 if H.n_nodes < 30 else 7}
    look["bbox"] = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.5}
    # In a crowded picture, bare numbers are clutter, so only the hubs show theirs.
    are_numbers = "name" not in H.node_data and all(isinstance(v, Integral) for v in H.nodes)
    n_tried = MAX_HUBS if are_numbers and H.n_nodes > MAX_LABELS else 3 * MAX_LABELS
    for rank, v in enumerate(np.argsort(-H.degrees, kind="stable")[:n_tried]):
        name = names[v] if len(names[v]) <= 28 else f"{names[v][:27]}…"
        is_hub = rank < MAX_HUBS and H.degrees[v] >= HUB_DEGREE
        others = np.delete(points, v, axis=0)
        gaps = (2, 12, 24, 40) if is_hub else (2,)
        weight = "bold" if is_hub else "normal"
        text = ax.annotate(name, xy[v], (0, 0), weight=weight, in_layout=False, **look)
        size = np.array(text.get_window_extent().size)  # Measuring is slow, so it is done once.
        for gap, (dx, dy, ha, va) in product(gaps, SIDES):
            offset = (radius + gap) * dx, (radius + gap) * dy
            centre = points[v] + np.multiply(offset, pixels_per_point) + size * (dx, dy) / 2
            bounds = Bbox(np.array([centre - size / 2, centre + size / 2])).padded(1.5)
            near = bounds.padded(radius * pixels_per_point)
            is_beside = gap == gaps[0]
            covers = is_beside and ((others > near.min) & (others < near.max)).all(axis=1).any()
            is_inside = frame.contains(*bounds.min) and frame.contains(*bounds.max)
            if is_inside and not covers and not bounds.count_overlaps(taken):
                text.set(position=offset, ha=ha, va=va)
                taken.append(bounds)
                if not is_beside:
                    _point_at(ax, xy[v], offset, radius)
                break
        else:
            text.remove()
        if len(taken) == (MAX_LABELS if H.n_nodes <= 2 * MAX_LABELS else MAX_LABELS // 2):
            break
    return len(taken)


def _point_at(ax: Axes, node: Array, offset: tuple[float, float], radius: float) -> None:
    """Ring a node, and draw a line from it to its name, which is `offset` points away."""
    x, y = node
    ax.scatter(x, y, s=(2 * radius + 1) ** 2, facecolors="none", edgecolors="black", zorder=3)
    in_points = Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans
    from_node = in_points + ScaledTranslation(x, y, ax.transData)  # type: ignore[arg-type]
    line = LineCollection(
        [[(0, 0), offset]], colors="black", lw=0.8, transform=from_node, zorder=2.5
    )
    ax.add_collection(line, autolim=False)


@documented
def backbone(
    H: Hypergraph,
    *,
    ax: Axes | None = None,
    color: str | Iterable[Any] | None = None,
    title: str | None = None,
) -> Axes:
    """Draw a hypergraph as a network, in which a line joins each pair of nodes inside an edge.

    This is meant for the significant sets of a `cooccurrence_test`, and can show hundreds of nodes.
    Nodes that are in no edge are left out. As many nodes are named as will fit, the best connected
    first, and hubs are named in bold. Past 800 nodes or 5,000 edges, only the first edges are
    drawn, and a note says so.

    Parameters
    ----------
    H : Hypergraph
        What to draw, such as `hcm.cooccurrence_test(data).backbone()`. If `H.edge_data` has the
        columns "observed" and "expected", sets that occur too rarely get their own colour. If
        `H.node_data` has a column "name", it names the nodes. If each edge is a pair with the roles
        "source" and "other", it is drawn as an arrow.
    $ax
    $color
    title : str, optional
        A title to put above the picture.

    Returns
    -------
    $axes

    Examples
    --------
    >>> H = Hypergraph([["a", "b"], ["b", "c"]], node_data={"team": ["x", "x", "y"]})
    >>> sorted(text.get_text() for text in backbone(H, color="team").texts)
    ['a', 'b', 'c']
    """
    check_hypergraph(H)
    key = color if isinstance(color, str) else str(getattr(color, "name", None) or "")
    if color is not None:
        H = with_data(H, H.edge_data, {**H.node_data, "color": node_values(H, color, "color")})
    ax, shown = styled(ax, (9, 7)), _first_sets(H)
    ax.spines[:].set_visible(False)
    ax.set(xticks=[], yticks=[])
    if title is not None:
        typed(ax, ax.set_title("", fontsize="medium"), str(title))
    if shown.n_edges == 0:
        ax.text(0.5, 0.5, "nothing to draw", ha="center", color=LINK, transform=ax.transAxes)
        return ax

    data, is_rare = shown.edge_data, np.zeros(shown.n_edges, bool)
    if "observed" in data and "expected" in data:
        is_rare = data["observed"] < data["expected"]
    xy = _positions(shown, ~is_rare)
    size = float(np.clip(4_000 / shown.n_nodes, 14, 60))
    if (pairs := _ordered_pairs(shown)) is None:
        _draw_sets(ax, shown, xy, is_rare)
    else:
        _draw_arrows(ax, xy[pairs], is_rare, np.sqrt(size) / 2)
    if is_rare.any() and not is_rare.all():
        for colour, label in ((LINK, "too often"), (RARE, "too rarely")):
            add_key(ax.add_line(Line2D([], [], color=colour)), label)
    colours = [PALETTE[0]] if color is None else _colour(ax, shown.node_data["color"], key)
    ax.scatter(xy[:, 0], xy[:, 1], s=size, c=colours, edgecolors="white", linewidths=0.4, zorder=2)
    padding = np.ptp(xy, axis=0).max() * (0.2 if shown.n_nodes < 30 else 0.05) + 0.2
    margin = np.array([padding, padding / 3])  # space for the names
    ax.update_datalim([xy.min(axis=0) - margin, xy.max(axis=0) + margin])
    ax.margins(0.01)
    ax.set_aspect("equal", adjustable="datalim")
    if ax.lines:
        legend(ax, loc="center left", bbox_to_anchor=(1, 0.5))
        ax.get_legend().set_title(key)  # type: ignore[union-attr]
        typed(ax, ax.get_legend().get_title(), key)  # type: ignore[union-attr]

    notes = [f"{shown.n_nodes:,} of {H.n_nodes:,} nodes"]
    if shown.n_edges < H.n_edges:
        notes.append(f"the first {shown.n_edges:,} of {H.n_edges:,} sets")
    ax.set_xlabel("; ".join(notes), color=LINK, fontsize="small")
    if (named := _label(ax, shown, xy, np.sqrt(size) / 2)) < shown.n_nodes:
        ax.xaxis.label.set_text("; ".join([*notes, f"{named:,} named"]))
    return ax
