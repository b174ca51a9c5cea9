"""The measures against igraph, SciPy and hypergraphx, and their growth with the number of edges.

Each peer's answer is checked against ours.
"""

import math
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import hcm
from hcm.kernels.arrays import Array
from hcm.measures import STATISTICS

from .harness import FIVE, Row, duration, peak_bytes, seconds, versus, with_hubs

# Triangles and the diameter have no linear-time method, so their growth is only reported.
NOT_LINEAR = ["clustering", "diameter"]


def agree(what: str, same: bool) -> None:
    if not same:
        raise RuntimeError(f"{what}: the peer's answer differs from ours")


def igraph_clustering(H: hcm.Hypergraph) -> float:
    """Project with SciPy, which is faster than igraph's own projection, and count with igraph."""
    import igraph

    B = H.incidence_matrix()
    together = (B @ B.T).tocoo()
    upper = together.row < together.col
    pairs = zip(together.row[upper].tolist(), together.col[upper].tolist(), strict=True)
    return igraph.Graph(H.n_nodes, list(pairs)).transitivity_avglocal_undirected(mode="zero")


def clustering_rows() -> Iterator[Row]:
    for name in FIVE:
        H = hcm.datasets.load(name)
        agree("clustering", math.isclose(hcm.clustering(H), igraph_clustering(H)))
        ours, theirs = (seconds(partial(f, H), 9) for f in (hcm.clustering, igraph_clustering))
        yield versus("`clustering`", name, ours, "igraph", theirs, 2)


def scipy_counts(H: hcm.Hypergraph, block: int = 1000) -> Array:
    """Multiply each block of edges by all the earlier ones, and then by itself."""
    B = H.incidence_matrix().astype(np.int32)
    rows, length = B.T.tocsr(), H.sizes.max() + 1
    counts = np.zeros(length, np.int64)
    for start in range(0, H.n_edges, block):
        edges = rows[start : start + block]
        counts += np.bincount((edges @ B[:, :start]).data, minlength=length)
        within = (edges @ edges.T).tocoo()
        counts += np.bincount(within.data[within.row < within.col], minlength=length)
    counts[0] = math.comb(H.n_edges, 2) - counts.sum()
    return counts


def intersection_rows() -> Iterator[Row]:
    for name in ("tags-ask-ubuntu", "threads-math-sx"):
        H, data = hcm.datasets.load(name, full=True), f"all of {name}"
        ours = seconds(partial(hcm.intersection_counts, H), 5)
        start = time.perf_counter()
        counts = scipy_counts(H)
        theirs = time.perf_counter() - start
        same = np.array_equal(np.trim_zeros(counts), np.trim_zeros(hcm.intersection_counts(H)))
        agree("intersection_counts", same)
        yield versus("`intersection_counts`", data, ours, "blocked SciPy product", theirs, 30)
        job = f"import hcm; hcm.intersection_counts(hcm.datasets.load({name!r}, full=True))"
        peak = peak_bytes(job)
        result = f"{peak / 1e6:.0f} MB for the whole process, loading included"
        yield Row("`intersection_counts`, peak memory", data, result, "under 1 GB", peak < 1e9)


def motif_rows() -> Iterator[Row]:
    import hypergraphx
    from hypergraphx.motifs import compute_motifs

    name = "contact-high-school"
    H = hcm.datasets.load(name)
    # Building the peer's hypergraph, which merges parallel edges, is left out of its time.
    peer = partial(compute_motifs, hypergraphx.Hypergraph(list(H.edges)), 3, runs_config_model=0)
    counts = [count for _, count in peer()["observed"]]
    agree("motif_counts", sorted(counts) == sorted(hcm.motif_counts(H).values()))
    ours, theirs = seconds(partial(hcm.motif_counts, H), 9), seconds(peer, warm_up=False)
    yield versus("`motif_counts`", name, ours, "hypergraphx", theirs, 30)


def growth_rows(n_edges: int = 100_000) -> Iterator[Row]:
    small, large = with_hubs(n_edges), with_hubs(10 * n_edges)
    measures: dict[str, Callable[[hcm.Hypergraph], object]] = STATISTICS | {
        "modularity": lambda H: hcm.modularity(H, np.arange(H.n_nodes) % 10)
    }
    for name, measure in measures.items():
        repeats = 1 if name in NOT_LINEAR else 7
        before, after = (seconds(partial(measure, H), repeats) for H in (small, large))
        yield Row(
            f"{name}, ten times the edges",
            f"{n_edges:,} and {10 * n_edges:,} random edges of up to 6 nodes, with hubs",
            f"{duration(before)} to {duration(after)} ({after / before:.1f}×)",
            *(("", None) if name in NOT_LINEAR else ("at most 15×", after <= 15 * before)),
        )


def run() -> Iterator[Row]:
    yield from clustering_rows()
    yield from intersection_rows()
    yield from motif_rows()
    yield from growth_rows()
