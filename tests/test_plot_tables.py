"""`plot.pair_matrix` and `plot.incidence`."""

import io
from itertools import pairwise

import numpy as np
import pytest
from matplotlib.figure import Figure

import hcm
from tests.inference.formula.helpers import table
from tests.strategies import written

PLAIN = table(12, 300, 3, skew=0.3)
# Nodes 0 and 1 go together, and the two odd names never meet.
H = hcm.Hypergraph(
    [[*edge, ["$x$", "<b>"][e % 2]] for e, edge in enumerate([*PLAIN.edges, *[[0, 1]] * 60])]
)


def axes():
    return Figure().add_subplot()


def names(labels):
    return [label.get_text() for label in labels]


@pytest.mark.parametrize("method", ["formula", "sampling"])
def test_each_cell_is_its_pairs_signed_logarithm_and_dots_mark_the_findings(method):
    result = hcm.cooccurrence_test(H, 2, "stub", "two-sided", method=method, rng=0)
    ax = hcm.plot.pair_matrix(result, ax=axes())
    order, grid = names(ax.get_yticklabels()), ax.images[0].get_array()
    assert order == names(ax.get_xticklabels()) and sorted(order) == sorted(map(str, H.nodes))
    for row in result.to_frame().itertuples():
        i, j = (order.index(str(v)) for v in row.nodes)
        signed = -np.log10(row.pvalue) * np.sign(row.observed - row.expected)
        assert grid[i, j] == grid[j, i] == pytest.approx(signed)
    assert (
        grid[order.index("0"), order.index("1")]
        > 2
        > -2
        > grid[order.index("$x$"), order.index("<b>")]
    )
    dots = {frozenset((order[int(x)], order[int(y)])) for x, y in ax.collections[0].get_offsets()}
    assert dots == {frozenset(map(str, pair)) for pair in result.significant()["nodes"]}
    assert not any(label.get_parse_math() for label in ax.get_xticklabels() + ax.get_yticklabels())


def test_exclusive_pairs_are_drawn_as_apart_and_chosen_nodes_keep_their_order():
    result = hcm.exclusivity_test(H, nodes=["$x$", "<b>", 0])
    ax = hcm.plot.pair_matrix(result, ["<b>", 5, "$x$"], ax=axes())
    grid = ax.images[0].get_array()
    assert names(ax.get_yticklabels()) == ["<b>", "5", "$x$"]
    assert grid[0, 2] < -20 and grid.mask[1].all()  # Node 5 was not tested.


def test_an_ordered_pair_has_its_sources_row():
    mails = written(
        " ".join(["b>a"] * 12 + [f"{u}>{v}" for u, v in pairwise("acdefghijkla" * 3) if u != v])
    )
    result = hcm.cooccurrence_test(mails, model="stub", source="from", rng=0)
    grid = hcm.plot.pair_matrix(result, ["a", "b"], ax=axes()).images[0].get_array()
    assert grid[1, 0] > 2 and grid[0, 1] == 0


def bars(ax):
    """For each row, the columns that are filled."""
    spans = [[path.get_extents().intervalx for path in c.get_paths()] for c in ax.collections]
    rows = spans[1 : 2 * len(ax.get_yticks()) : 2]
    return [[x for start, stop in row for x in range(int(start), int(stop))] for row in rows]


def test_the_edges_make_a_staircase():
    G = hcm.Hypergraph([["b"], ["a", "c"], [], ["a", "b"], ["c"], ["a"], ["z"]])
    ax = hcm.plot.incidence(G, ["a", "b", "c"], ax=axes())
    assert bars(ax) == [[0, 1, 2], [0, 3], [1, 4]] and ax.get_xlim() == (0, 7)
    assert ax.get_xlabel() == "5 of 7 edges (71%) hold any of these nodes"
    assert names(hcm.plot.incidence(G, {"z", "a"}, ax=axes()).get_yticklabels()) == ["a", "z"]
    ax = hcm.plot.incidence(G, ["z"], ax=axes())
    assert ax.get_xlim() == (0, 1) and ax.get_xlabel().endswith("the others are not drawn")


@pytest.mark.parametrize("n_nodes", [10, 60, 90])
@pytest.mark.slow
def test_names_are_legible_and_do_not_overlap(n_nodes):
    G = table(n_nodes, 500, 6, skew=0.5)
    G = hcm.Hypergraph(G.edges, node_data={"name": [f"Senator number {v}" for v in G.nodes]})
    result = hcm.cooccurrence_test(G, alternative="two-sided", method="formula")
    for ax in (hcm.plot.pair_matrix(result), hcm.plot.incidence(G)):
        ax.figure.savefig(io.BytesIO())
        labels = ax.get_yticklabels()
        assert len(labels) == min(n_nodes, 60) and labels[0].get_fontsize() >= 6.5
        boxes = [label.get_window_extent() for label in labels]
        assert not any(a.overlaps(b) for a, b in pairwise(boxes))
        assert all(ax.figure.bbox.contains(*box.min) for box in boxes)


def test_nothing_to_draw_and_refusals():
    empty = hcm.Hypergraph([[1], [2]])
    for ax in (
        hcm.plot.pair_matrix(hcm.cooccurrence_test(empty, method="formula"), ax=axes()),
        hcm.plot.incidence(hcm.Hypergraph(), ax=axes()),
    ):
        assert names(ax.texts) == ["nothing to draw"]
    with pytest.raises(ValueError, match="needs a test of pairs"):
        hcm.plot.pair_matrix(hcm.exclusivity_test(H, size=3))
    with pytest.raises(TypeError, match="not a Hypergraph"):
        hcm.plot.pair_matrix(H)
    with pytest.raises(ValueError, match="'nobody', which is not a node"):
        hcm.plot.incidence(H, ["nobody"])
    with pytest.raises(ValueError, match="over 200"):
        hcm.plot.incidence(hcm.Hypergraph([range(300)]), range(300))
