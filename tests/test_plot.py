import io
import subprocess
import sys
from types import SimpleNamespace

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import given, settings
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, StepPatch

import hcm
from hcm import plot
from hcm.measures.motifs import MOTIFS
from tests.strategies import hypergraphs

pytestmark = pytest.mark.filterwarnings("error")

SMALL = hcm.Hypergraph([[1, 2, 3], [1, 2], [3, 4], [4, 5, 6], [2, 6]])
AWKWARD = r"_a $\nonsense{$ <b>"  # Rendering fails if this is read as mathematics.


def axes():
    return Figure(layout="constrained").add_subplot()


def rendered(ax):
    """The figure as SVG, in which text stays text."""
    svg = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(svg, format="svg")
    return svg.getvalue()


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def result(observed, samples, **fields):
    """A result with chosen samples, for cases that a real test would seldom give."""
    defaults = {"model": "vertex", "name": "x", "converged": True}
    return SimpleNamespace(
        observed=observed, null_distribution=np.array(samples), **defaults | fields
    )


def with_zscores(z, p=None):
    p = p or {}
    entries = {
        k: SimpleNamespace(zscore=v, pvalue_adjusted=p.get(k, 1.0), qvalue=1.0)
        for k, v in z.items()
    }
    return result(None, [], alternative="two-sided", entries=lambda: entries)


def histogram(ax):
    (patch,) = (patch for patch in ax.patches if isinstance(patch, StepPatch))
    return patch.get_data()[:2]


@pytest.fixture(scope="module")
def real():
    measures = [hcm.clustering, hcm.intersection_profile, hcm.motif_counts]
    return {f.__name__: hcm.null_test(SMALL, f, n_samples=400, rng=0) for f in measures}


RESULT_PLOTS = [
    ("clustering", plot.null_density),
    ("clustering", plot.traces),
    ("intersection_profile", plot.zscores),
    ("motif_counts", plot.zscores),
    ("motif_counts", plot.motif_profile),
    ("intersection_profile", lambda r, ax: plot.profile(r.observed, nulls=[r], ax=ax)),
]


class Unconverged:
    converged = False

    def __init__(self, result):
        self.result = result

    def __getattr__(self, name):
        return getattr(self.result, name)


@pytest.mark.parametrize(("measure", "function"), RESULT_PLOTS)
@pytest.mark.slow
def test_real_results(real, measure, function):
    before, figures, ax = dict(matplotlib.rcParams.copy()), plt.get_fignums(), axes()
    assert function(real[measure], ax=ax) is ax
    assert ax.get_xlabel() and ax.get_ylabel()
    assert "vertex-labeled null" in rendered(ax)
    assert "not converged" not in rendered(ax)
    assert "not converged" in rendered(function(Unconverged(real[measure]), ax=axes()))
    assert (dict(matplotlib.rcParams.copy()), plt.get_fignums()) == (before, figures)


@pytest.mark.slow
def test_matplotlib_is_imported_late_and_pyplot_never():
    code = """
import sys, hcm
assert "matplotlib" not in sys.modules
from matplotlib.figure import Figure
hcm.plot.draw(hcm.Hypergraph([[1, 2, 3]]), ax=Figure().add_subplot())
assert "matplotlib.pyplot" not in sys.modules and "networkx" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_new_axes_and_the_style():
    with matplotlib.rc_context(plot.STYLE):
        first, second = plot.traces([1, 2]), plot.traces([1, 2])
    assert first.figure is not second.figure


@pytest.mark.parametrize(
    "function",
    [
        lambda ax: plot.null_density(result(1, [1, 2], name=AWKWARD), ax=ax),
        lambda ax: plot.null_density(
            result(1, [1, 2], model="stub"),
            ax=plot.null_density(result(1, [1, 2]), ax=ax, label=AWKWARD),
        ),
        lambda ax: plot.traces([1, 2], AWKWARD, ax=ax),
        lambda ax: plot.zscores(with_zscores({AWKWARD: 1.0}), ax=ax),
        lambda ax: plot.size_heatmap([[1.0]], ax=ax, label=AWKWARD),
        lambda ax: plot.draw(hcm.Hypergraph([[AWKWARD, "b"]]), ax=ax),
    ],
)
def test_text_stays_text(function):
    ax = function(axes())
    rendered(ax)
    texts = ax.figure.findobj(matplotlib.text.Text)
    assert any(t.get_text() == AWKWARD and not t.get_parse_math() for t in texts)


def test_two_models_share_the_observed_line():
    ax = axes()
    ax.axvline(0, color="gold", label="mine")
    for model in ("vertex", "stub"):
        plot.null_density(result(9.5, [1.5, 2.5, 2.7], model=model), ax=ax)
    assert legend(ax) == ["vertex-labeled null", "stub-labeled null", "mine", "observed"]
    colors = [to_hex(patch.get_facecolor()).upper() for patch in ax.patches]
    assert colors == [plot.COLORS["vertex"], plot.COLORS["stub"]]
    assert [line.get_xdata()[0] for line in ax.lines if line.get_linestyle() == "--"] == [9.5]


def test_one_model_on_other_data_gets_its_own_colour_and_line():
    ax = plot.null_density(result(1, [1, 2]), ax=axes())
    plot.null_density(result(5, [3, 4]), ax=ax, label="projected")
    assert legend(ax) == ["vertex-labeled null", "projected", "observed", "observed, for projected"]
    assert ax.patches[0].get_facecolor() != ax.patches[1].get_facecolor()


def test_a_model_that_is_shown_again_never_takes_another_models_colour():
    ax = axes()
    for i in range(6):
        plot.null_density(result(1, [1, 2], model="stub"), ax=ax, label=str(i))
    colors = [to_hex(patch.get_facecolor()).upper() for patch in ax.patches]
    assert len(set(colors)) == 6 and set(colors) & set(plot.COLORS.values()) == {colors[0]}


def test_a_crowded_backbone_of_numbers_names_only_its_hubs():
    H = hcm.Hypergraph([v, (v + step) % 170] for v in range(170) for step in (1, 2))
    names = plot.backbone(H).texts
    assert names and all(text.get_fontweight() == "bold" for text in names)


def test_whole_numbers_get_a_bar_each():
    density, edges = histogram(plot.null_density(result(0, [0, 1, 1, 3]), ax=axes()))
    assert density[:4].tolist() == [0.5, 1, 0, 0.5]
    assert edges[:5].tolist() == [-0.5, 0.5, 1.5, 2.5, 3.5]


@pytest.mark.parametrize("step", [1, 1 / 7])
def test_an_even_spread_on_a_grid_shows_no_false_teeth(step):
    density, _ = histogram(plot.null_density(result(0, np.arange(700) % 70 * step), ax=axes()))
    inner = np.trim_zeros(density)[:-1]
    assert inner == pytest.approx(inner[0])


@pytest.mark.parametrize(
    ("observed", "samples", "expected"),
    [
        (3, [3, 3, 3], ["vertex-labeled null (always 3)", "observed"]),
        (9, [0, 0], ["vertex-labeled null (always 0)", "observed"]),
        (0.3, [0.3, 0.1 + 0.2], ["vertex-labeled null (always 0.3)", "observed"]),
        (1e6, [0.1, 0.2, 0.4], ["vertex-labeled null", "observed"]),
        (1, [1, 2, np.nan, np.inf], ["vertex-labeled null (2 of 4 not finite)", "observed"]),
        (np.nan, [np.nan], ["vertex-labeled null (1 of 1 not finite)", "observed: NaN"]),
        (np.inf, [1, 2], ["vertex-labeled null", "observed: inf"]),
    ],
)
def test_odd_nulls(observed, samples, expected):
    ax = plot.null_density(result(observed, samples), ax=axes())
    rendered(ax)
    assert legend(ax) == expected
    low, high = ax.get_xlim()
    assert all(low < x < high for x in [observed, *samples] if np.isfinite(x))


def test_traces(real):
    r = real["clustering"]
    for name, chains in r.traces.items():
        ax = plot.traces(r, name, ax=axes())
        np.testing.assert_equal([line.get_ydata() for line in ax.lines], chains)
    with pytest.raises(ValueError, match="name must be one of"):
        plot.traces(r, "nothing", ax=axes())


def test_zscores_marks_and_omissions():
    z = {"a": 2.0, "b": np.nan, "c": -np.inf, "d": -500.0}
    ax = plot.zscores(with_zscores(z, {"d": 0.01}), ax=axes())
    rendered(ax)
    points = {line.get_label(): list(line.get_xdata()) for line in ax.lines}
    assert (points["adjusted p ≤ 0.05"], points["adjusted p > 0.05"]) == ([-500], [2])
    (arrow,) = (x for line in ax.lines if line.get_marker() == "<" for x in line.get_xdata())
    assert ax.get_xlim()[0] < arrow < -500
    assert [tick.get_text() for tick in ax.get_yticklabels()] == ["a", "c", "d"]
    assert "undefined for 1 of 4" in ax.get_xlabel()
    assert "undefined for 1 of 1" in rendered(plot.zscores(with_zscores({"a": np.nan}), ax=axes()))


def test_zscores_names_the_extreme_among_hundreds():
    z = {f"entry {i}": np.sin(i) for i in range(600)} | {"entry 317": 9.0}
    names = [t.get_text() for t in plot.zscores(with_zscores(z), ax=axes()).get_yticklabels()]
    assert "entry 317" in names
    assert len(names) <= 24


def test_profile():
    null = result(None, [[0.9, 0.1, 0, 0], [0.7, 0.3, 0, 0]], mean=np.array([0.8, 0.2, 0, 0]))
    ax = plot.profile([0.9, 0, 0.1, 0], nulls=null, approximation=[1, 0.2, 1e-40, 0], ax=axes())
    rendered(ax)
    assert legend(ax) == ["observed", "vertex-labeled null", "approximation"]
    np.testing.assert_equal(ax.lines[0].get_ydata(), [0.9, np.nan, 0.1, np.nan])
    np.testing.assert_equal(ax.lines[1].get_ydata(), [0.8, 0.2, np.nan, np.nan])
    assert 1e-5 < ax.get_ylim()[0] < 0.1
    assert 2 < ax.get_xlim()[1] < 3


@pytest.mark.parametrize("values", [[np.nan], [0], [1.0]])
def test_profile_of_next_to_nothing(values):
    assert "observed" in rendered(plot.profile(values, approximation=values, ax=axes()))


def test_ratio_heatmap():
    matrix = np.full((6, 6), np.nan)
    matrix[2, 2], matrix[2, 5], matrix[5, 2], matrix[5, 5] = 4, 0, 1, np.inf
    ax = plot.size_heatmap(matrix, ratio=True, ax=axes())
    rendered(ax)
    assert [tick.get_text() for tick in ax.get_yticklabels()] == ["2", "5"]
    (image,) = ax.images  # k runs across and l up
    np.testing.assert_allclose(image.norm(image.get_array()), [[1, 0.5], [0, 1]], atol=1e-12)
    assert "no pairs of edges" in rendered(plot.size_heatmap([[np.nan]], ax=axes()))


def test_motif_profile():
    mean = dict.fromkeys(MOTIFS, 2.0)
    observed = mean | {"path": 14, "triple": 0}  # 12 / 20 and -2 / 6
    ax = plot.motif_profile(result(observed, [], mean=mean), ax=axes())
    plot.motif_profile(result(mean, [], mean=mean), ax=ax, label="projected")
    scores = np.array([0.6, 0, -1 / 3, 0, 0, 0])
    np.testing.assert_allclose(ax.lines[1].get_ydata(), scores / np.linalg.norm(scores))
    assert not ax.lines[2].get_ydata().any()
    assert ax.lines[1].get_color() != ax.lines[2].get_color()
    assert legend(ax) == ["vertex-labeled null", "projected"]
    assert len(ax.artists) == 6


def shapes(ax):
    paths = [(p.get_fill(), p.get_path()) for p in ax.patches if isinstance(p, PathPatch)]
    return [path for fill, path in paths if fill], [path for fill, path in paths if not fill]


def is_inside(point, path):
    """Inside an odd number of the outline's loops, so that a hole is outside."""
    return sum(type(path)(loop).contains_point(point) for loop in path.to_polygons()) % 2 == 1


@pytest.mark.parametrize("on_a_grid", [False, True])
@settings(max_examples=25)
@given(H=hypergraphs(max_edges=6))
@pytest.mark.slow
def test_every_edge_is_drawn_with_just_its_nodes(H, on_a_grid):
    positions = {v: divmod(v, 3) for v in H.nodes} if on_a_grid else plot.layout(H)
    positions = {v: (100 * x, 100 * y) for v, (x, y) in positions.items()}
    ax = plot.draw(H, ax=axes(), positions=positions)
    outlines, lines = shapes(ax)
    held = [tuple(v for v in H.nodes if is_inside(positions[v], path)) for path in outlines]
    node_at = {point: v for v, point in positions.items()}
    held += [tuple(node_at[tuple(point)] for point in path.vertices[::2]) for path in lines]
    assert sorted(held) == sorted(edge for edge in H.edges if edge)
    assert len({path.vertices.tobytes() for path in outlines + lines}) == len(held)
    assert len(node_at) == H.n_nodes


def test_a_line_bends_around_a_node():
    positions = {"a": (0, 0), "b": (1, 0), "c": (2, 0)}
    ax = plot.draw(hcm.Hypergraph([["a", "c"]], nodes=["b"]), ax=axes(), positions=positions)
    ((curve, _),) = list(shapes(ax)[1][0].iter_bezier())[1:]
    assert abs(curve(0.5)[1]) > max(patch.radius for patch in ax.patches[1:])


def test_drawings_repeat_and_share_a_scale():
    positions = plot.layout(SMALL)
    assert positions == plot.layout(hcm.Hypergraph(SMALL.edges[::-1]))
    a, b = (plot.draw(H, ax=axes(), positions=positions) for H in (SMALL, SMALL.project()))
    assert a.axis() == b.axis()


def test_drawing_next_to_nothing():
    assert not plot.draw(hcm.Hypergraph(), ax=axes()).patches
    assert not plot.draw(SMALL, ax=axes(), labels=False).texts
    assert "and 2 empty edges" in rendered(plot.draw(hcm.Hypergraph([[], [1], []]), ax=axes()))
    piled = plot.draw(SMALL, ax=axes(), positions=dict.fromkeys(SMALL.nodes, (0, 0)))
    assert ">6<" in rendered(piled)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plot.null_density([1, 2]), "result of hcm.null_test"),
        (lambda: plot.null_density(result([1, 2], [[1, 2]])), "many entries"),
        (lambda: plot.motif_profile(result(1, [1])), "hcm.motif_counts"),
        (lambda: plot.profile([[1.0]]), "one number for each j"),
        (lambda: plot.traces(np.zeros((2, 2, 2))), "a row for each chain"),
        (lambda: plot.size_heatmap([1, 2]), "square"),
        (lambda: plot.size_heatmap([[-1]], ratio=True), "negative"),
        (lambda: plot.draw(SMALL, ax=Figure().subplots(2)), "one matplotlib Axes"),
        (lambda: plot.draw(SMALL, positions={1: (0, 0)}), "for node 2"),
        (lambda: plot.draw(SMALL, positions=[(0, 0)] * 6), "must map nodes"),
        (lambda: plot.draw(hcm.Hypergraph([range(201)])), "room for 200 nodes"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
