"""A drawing of a small hypergraph.

Lengths are in units of the gap between neighbouring nodes, so a drawing scales with its panel.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.text import Text
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import ConvexHull
from scipy.spatial.distance import cdist

from ..hypergraph import Hypergraph
from ..kernels.arrays import Array
from ..options.checks import plural
from ..options.docstrings import documented
from ..options.spelling import printable_lines
from .placing import check_drawable, layout
from .style import COLORS, PALETTE, styled
from .text import as_typed

# These affect only the look.
DISC, DOT = 0.16, 0.08  # The radius of a node with its label inside, and without.
TIGHTEST, WIDEST = 0.26, 0.46  # How far an outline stays from its nodes.
MARGIN = 0.55  # The least space around the outermost nodes.


@documented
def draw(
    H: Hypergraph,
    *,
    ax: Axes | None = None,
    positions: Mapping[Any, Any] | None = None,
    labels: bool = True,
) -> Axes:
    """Draw a small hypergraph: a 2-edge as a line, and any other edge as a rounded outline.

    An outline holds its edge's nodes and no others. Parallel edges are nested outlines, or lines
    side by side. An edge's colour follows its position in `H.edges`.

    Parameters
    ----------
    $H
    $ax
    positions : dict, optional
        The (x, y) of each node. The default is `layout(H)`. Drawings that share their positions
        also share their scale.
    labels : bool, default True
        Whether to name the nodes.

    Returns
    -------
    $axes

    Raises
    ------
    ValueError
        If `H` has over 200 nodes or over 500 edges.

    Examples
    --------
    >>> H = Hypergraph([[1, 2, 3], [3, 4], [3, 4]])
    >>> ax = draw(H.project(), positions=layout(H))
    >>> [text.get_text() for text in ax.texts]
    ['1', '2', '3', '4']
    """
    check_drawable(H)
    xy = _points(H, layout(H) if positions is None else positions)
    unit = _unit(xy)
    ax = styled(ax)
    edges = [tuple(H.members[a:b].tolist()) for a, b in pairwise(H.offsets.tolist())]

    for e, radius in _radii(edges).items():
        color = PALETTE[e % len(PALETTE)]
        outline = _outline(ax, xy, edges[e], radius, unit)
        ax.add_patch(PathPatch(outline, facecolor=to_rgba(color, 0.16), edgecolor=color, lw=1.1))
    copies = Counter(edges)
    lines = {edge: _lines(xy, edge, n, unit) for edge, n in copies.items() if len(edge) == 2}
    is_graph = (H.sizes == 2).all()
    for e, edge in enumerate(edges):
        if len(edge) == 2:
            color = "#666666" if is_graph else PALETTE[e % len(PALETTE)]
            line = lines[edge].pop()
            ax.add_patch(PathPatch(line, fill=False, edgecolor=color, lw=1.3 if is_graph else 2))
    _draw_nodes(ax, xy, [printable_lines(str(node)) for node in H.nodes] if labels else [], unit)
    if copies[()]:
        note = f"and {plural(copies[()], 'empty edge')}"
        ax.text(0.5, 0, note, ha="center", va="top", fontsize="small", transform=ax.transAxes)

    points = xy if len(xy) else np.zeros((1, 2))
    margin = np.maximum(MARGIN * unit, unit - np.ptp(points, axis=0) / 2)
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()
    return ax


def _points(H: Hypergraph, positions: Mapping[Any, Any]) -> Array:
    """The positions as an array, with a row of two finite numbers for each node."""
    if not isinstance(positions, Mapping):
        raise TypeError(f"positions must map nodes to (x, y), not be a {type(positions).__name__}")
    xy = np.empty((H.n_nodes, 2))
    for v, node in enumerate(H.nodes):
        try:
            xy[v, 0], xy[v, 1] = positions[node]
        except (KeyError, TypeError, ValueError):
            xy[v] = np.nan
        if not np.isfinite(xy[v]).all():
            raise ValueError(f"positions needs two finite numbers, (x, y), for node {node!r}")
    return xy


def _unit(xy: Array) -> float:
    """The gap between neighbouring nodes. One close pair does not shrink the whole drawing."""
    points = np.unique(xy, axis=0)
    if len(points) < 2:
        return 1.0
    nearest = np.sort(cdist(points, points), axis=1)[:, 1]
    return float(max(nearest.min(), 0.7 * np.median(nearest)))


def _radii(edges: list[tuple[int, ...]]) -> dict[int, float]:
    """How far each edge's outline stays from its nodes, with the widest outline first.

    Outlines go round a node in rings. Each edge, from the smallest up, takes the innermost ring
    that is outside those of its subsets, and that no overlapping edge has taken.
    """
    sets, ring = list(map(set, edges)), dict[int, int]()
    for e in sorted(range(len(edges)), key=lambda e: len(edges[e])):
        if len(edges[e]) not in (0, 2):
            taken = {ring[f] for f in ring if sets[f] & sets[e]}
            ring[e] = max((ring[f] + 1 for f in ring if sets[f] <= sets[e]), default=0)
            while ring[e] in taken:
                ring[e] += 1
    step = min(0.075, (WIDEST - TIGHTEST) / max([1, *ring.values()]))
    return {e: TIGHTEST + step * ring[e] for e in sorted(ring, key=lambda e: -ring[e])}


def _outline(ax: Axes, xy: Array, edge: tuple[int, ...], radius: float, unit: float) -> Path:
    """The outline of an edge: its convex hull, widened by the radius.

    If another node would lie inside, a wedge is cut from the nearest side to leave that node out.
    """
    own, others = xy[list(edge)] / unit, np.delete(xy, edge, axis=0) / unit
    turn = np.linspace(0, 2 * np.pi, 64, endpoint=False)
    circle = radius * np.column_stack([np.cos(turn), np.sin(turn)])
    hull = ConvexHull((own[:, None] + circle).reshape(-1, 2))
    normals, offsets = hull.equations[:, :2], hull.equations[:, 2]
    beyond = others @ normals.T + offsets  # how far each node is outside each side
    in_the_way = beyond.max(axis=1) < DISC + 0.05
    if not in_the_way.any():
        return Path(unit * hull.points[np.append(hull.vertices, hull.vertices[0])], closed=True)

    # Each shape below is a signed distance on a grid, negative inside.
    low, high = hull.min_bound - 0.4, hull.max_bound + 0.4
    x, y = np.meshgrid(*map(np.linspace, low, high, np.minimum(30 * (high - low), 300).astype(int)))
    grid = np.column_stack([x.ravel(), y.ravel()])
    shape = (grid @ normals.T + offsets).max(axis=1)
    blockers, outward = others[in_the_way], normals[beyond[in_the_way].argmax(axis=1)]
    for node, out in zip(blockers, outward, strict=True):
        along = np.maximum((grid - node) @ out, 0)
        aside = np.linalg.norm(grid - node - along[:, None] * out, axis=1)
        wedge = aside - (0.46 - radius / 2) - 0.6 * along
        shape = np.logaddexp(20 * shape, -20 * wedge) / 20  # a maximum with rounded corners

    # Whatever the wedges cut off, each node keeps its disc, and thin links hold the discs together.
    to_own = cdist(grid, own).min(axis=1)
    shape = np.minimum(shape, to_own - radius)
    avoid = np.concatenate([others, blockers + 0.3 * outward])
    for i, j in zip(*minimum_spanning_tree(cdist(own, own)).nonzero(), strict=True):
        link = _curve(own[i], _control(own[i], own[j], avoid, np.zeros(1), 0.36)[0], own[j])
        shape = -np.logaddexp(-40 * shape, -40 * (cdist(grid, link).min(axis=1) - 0.07)) / 40
    shape = np.maximum(shape, np.minimum(to_own, DISC + 0.03) - cdist(grid, others).min(axis=1))
    contours = ax.contourf(unit * x, unit * y, shape.reshape(x.shape), levels=[-1e9, 0])
    contours.remove()
    return contours.get_paths()[0]


def _curve(a: Array, control: Array, b: Array) -> Array:
    """Points along a quadratic Bézier curve."""
    t = np.linspace(0, 1, 81)[:, None]
    return (1 - t) ** 2 * a + 2 * t * (1 - t) * control + t**2 * b


def _control(a: Array, b: Array, others: Array, fan: Array, enough: float) -> Array:
    """The control points of Bézier curves from a to b, one for each sideways offset in `fan`.

    The curves bend together, as little as keeps them a distance `enough` from the other nodes. If
    no bend does that, they take the one that stays farthest away.
    """
    across = (b - a)[::-1] * (1, -1) / (np.linalg.norm(b - a) or 1)
    bends = (0, 0.2, -0.2, 0.4, -0.4, 0.6, -0.6, 0.8, -0.8)

    def clearance(controls: Array) -> float:
        curves = np.concatenate([_curve(a, control, b) for control in controls])
        return round(cdist(curves, others).min(initial=enough), 6)

    return max(((a + b) / 2 + (bend + fan)[:, None] * across for bend in bends), key=clearance)


def _lines(xy: Array, edge: tuple[int, ...], n_copies: int, unit: float) -> list[Path]:
    """A curve for each copy of a 2-edge."""
    a, b = xy[list(edge)]
    fan = (np.arange(n_copies) - (n_copies - 1) / 2) * min(0.32, 1 / n_copies)
    controls = _control(a / unit, b / unit, np.delete(xy, edge, axis=0) / unit, fan, DISC + 0.06)
    codes = [Path.MOVETO, Path.CURVE3, Path.CURVE3]
    return [Path([a, unit * control, b], codes) for control in controls]


def _draw_nodes(ax: Axes, xy: Array, names: list[str], unit: float) -> None:
    """Short names go inside the nodes, and longer ones under them."""
    ink = COLORS["observed"]
    fits = max(map(len, names), default=3) <= 2
    for point in xy:
        radius, face = (DISC, "white") if fits else (DOT, ink)
        ax.add_patch(Circle(point, radius * unit, facecolor=face, edgecolor=ink, lw=0.9, zorder=3))
    look = {"color": ink, "ha": "center", "zorder": 4, **as_typed(ax, *names)}
    for (x, y), name in zip(xy, names, strict=False):
        if fits:
            label = _Label(x, y, name, va="center_baseline", **look)
        else:
            halo = [withStroke(linewidth=2, foreground="white", alpha=0.8)]
            label = _Label(x, y - 1.3 * DOT * unit, name, va="top", path_effects=halo, **look)
        label.height = (0.24 if max(map(len, names)) == 1 else 0.2) * unit
        ax.add_artist(label).set_clip_on(False)


class _Label(Text):
    """Text whose size follows the drawing's, within what can be read."""

    height = 1.0  # in data units

    def draw(self, renderer: Any) -> None:
        (_, bottom), (_, top) = self.get_transform().transform([(0, 0), (0, self.height)])
        points = abs(top - bottom) / renderer.points_to_pixels(1)
        self.get_fontproperties().set_size(float(np.clip(points, 4, 13)))
        super().draw(renderer)
