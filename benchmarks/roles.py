"""Roles: what they cost, how they scale, their false alarms, and hypergraphx's directed model."""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np

import hcm
from hcm.hypergraph import from_arrays

from .dense import per_second
from .harness import Row, duration, peak_bytes, rates, seconds, with_hubs
from .sets import alarm_rows

NAME = "email-Enron-roles"


def cost_rows(H: hcm.Hypergraph) -> Iterator[Row]:
    for model in ("stub", "vertex"):
        chains = [hcm.Chain(G, model, rng=0) for G in (H, H.with_roles(None))]
        times = [[seconds(partial(chain.advance, 20), 1) for chain in chains] for _ in range(20)]
        kept, blind = np.min(times, axis=0) / 20
        result = (
            f"{duration(kept)}; with no roles {duration(blind)} ({blind / kept:.2f}× the speed)"
        )
        target = ("half the speed", kept <= 2 * blind) if model == "stub" else ()
        yield Row(f"a {model}-labeled sweep", NAME, result, *target)


def effective_samples(H: hcm.Hypergraph, n_samples: int = 2000) -> float:
    """Effective samples of reciprocity a second. Only the drawing is timed."""
    samples = hcm.sample(H, n_samples + 1, "stub", burn_in=100, interval=1, rng=0)
    next(samples)
    start = time.perf_counter()
    drawn = list(samples)
    spent = time.perf_counter() - start
    return per_second([hcm.reciprocity(G, "from") for G in drawn], spent)


def peer_rows(H: hcm.Hypergraph) -> Iterator[Row]:
    from hypergraphx import DirectedHypergraph
    from hypergraphx.generation import directed_configuration_model

    mails = list(zip(H.having("from").edges, H.having("to", "cc").edges, strict=True))
    merged = DirectedHypergraph(edge_list=mails)
    theirs = 1 / seconds(partial(directed_configuration_model, merged, seed=0), 10)
    pairs = merged.get_edges()
    same = hcm.Hypergraph(
        [tail + head for tail, head in pairs],
        roles=[["from"] * len(tail) + ["to"] * len(head) for tail, head in pairs],
    )
    what = "effective samples a second, with roles"
    for G, data in ((same, "the distinct mails that hypergraphx keeps"), (H, "hcm on all mails")):
        data = f"{NAME}: {data}, {G.n_edges:,}"
        yield rates(what, data, effective_samples(G), "hypergraphx", theirs, 100)


def directed(n_edges: int) -> hcm.Hypergraph:
    """Random edges with hubs, in which each member is a tail with probability 0.3."""
    H = with_hubs(n_edges)
    is_tail = np.random.default_rng(0).random(len(H.members)) < 0.3
    roles = ("head", "tail"), is_tail.astype(np.int32)
    return from_arrays(H.nodes, H.offsets, H.members, roles=roles)


def growth_row(n_edges: int = 20_000) -> Row:
    """A sweep at ten times the edges, with roles and without. The four chains take turns."""
    with_roles = [directed(n) for n in (n_edges, 10 * n_edges)]
    data = [*with_roles, *(H.with_roles(None) for H in with_roles)]
    sweeps = [partial(hcm.Chain(H, "stub", rng=0).advance, 2) for H in data]
    times = np.min([[seconds(sweep, 2) for sweep in sweeps] for _ in range(10)], axis=0)
    kept, blind = times[1::2] / times[::2]
    return Row(
        "a sweep, ten times the edges",
        f"{n_edges:,} and {10 * n_edges:,} random edges, with hubs",
        f"{kept:.1f}× as long; with no roles {blind:.1f}×",
        "within a fifth of each other",
        kept <= 1.2 * blind,
    )


def advance_chain(n_edges: int) -> None:
    """The job whose memory is measured.

    A chain of 100 edges runs first, so that numba's kernels are loaded before the data is built.
    Otherwise they would reuse the memory that building the data had freed. They would then add
    less to this peak than to the baseline's, and the difference would be tens of megabytes too low.
    """
    for count in (100, n_edges):
        hcm.Chain(directed(count), "stub", rng=0).advance(10)


def scale_rows(n_edges: int = 100_000) -> Iterator[Row]:
    counts = n_edges, 10 * n_edges
    data = f"{counts[0]:,} and {counts[1]:,} random edges, with hubs"
    job = "import benchmarks.roles as roles; roles.advance_chain({})"
    empty, before, after = (peak_bytes(job.format(n)) for n in (100, *counts))
    before, after = before - empty, after - empty
    result = f"{before / 1e6:,.0f} MB to {after / 1e6:,.0f} MB ({after / before:.1f}×)"
    what = "peak memory, beyond that for 100 edges"
    yield Row(what, data, result, "at most 15×", after <= 15 * before)


def run() -> Iterator[Row]:
    H = hcm.datasets.load(NAME)
    yield from cost_rows(H)
    yield from peer_rows(H)
    yield growth_row()
    yield from scale_rows()  # After growth_row, which compiles: compiling would add to the peak.
    month = H.select(H.edge_data["month"] == "2000-03", drop_isolated=True)
    yield from alarm_rows(month, {"ordered pairs": {"model": "stub", "source": "from"}})
