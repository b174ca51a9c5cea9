"""Record what a release pickles, and what it gives for a seed.

In a checkout of the release, run `python -m tests.released.make FILE`. Never make a record again:
it stands for the files that users have stored.
"""

import gzip
import pickle
import sys
import warnings
from collections import Counter
from itertools import product

import pandas as pd

import hcm

SPARSE = [[i % 150, (7 * i + 1) % 150, 150 + i % 11][: 2 + i % 2] for i in range(150)]
SPARSE += [list(range(0, 60, 2))]
DENSE = [[v for v in range(8) if e >> v & 1] for e in range(1, 60)]
REPEATS = [[0, 1]] * 21 + [[2, 3]] * 17 + [[0, 2, 4]] * 9


def hypergraph(edges):
    return hcm.Hypergraph(edges, edge_data={"half": [e % 2 for e in range(len(edges))]})


def with_roles(edges):
    """Each edge's first node sends it. In every fifth edge, that node also gets a copy."""
    roles = [
        [("from", "cc") if e % 5 == 0 else "from", *["to"] * (len(edge) - 1)]
        for e, edge in enumerate(edges)
    ]
    return hcm.Hypergraph(edges, roles=roles, edge_data=hypergraph(edges).edge_data)


def chains():
    """A chain with each move, after a few sweeps."""
    shapes = {"sparse": SPARSE, "dense": DENSE, "repeats": REPEATS}
    models, all_moves = ("vertex", "stub", "simple"), ("auto", "reshuffle", "trade")
    for shape, model, moves, strata in product(shapes, models, all_moves, (None, "half")):
        H = hypergraph(shapes[shape])
        H = H.distinct() if model == "simple" else H
        chain = hcm.Chain(H, model, moves=moves, strata=strata, rng=1)
        chain.advance(5)
        yield f"{shape}, {model}, {moves}, {strata}", chain
    for shape, model, moves, strata in product(shapes, models, all_moves[:2], (None, "half")):
        H = with_roles(shapes[shape])
        H = H.distinct() if model == "simple" else H
        chain = hcm.Chain(H, model, moves=moves, strata=strata, rng=1)
        chain.advance(5)
        yield f"{shape}, {model}, {moves}, {strata}, roles", chain


def later(chain):
    """Where the chain is after three more sweeps."""
    chain.advance(3)
    return chain.state.edges, chain.state.roles


def of_many_forms(H):
    firsts = Counter(edge[0] for edge in H.edges[:3])
    return {
        "counter": firsts,
        "series": pd.Series(H.members[:2], ["a", "b"]),
        "array": H.members[:2],
    }


def results():
    H, options = hcm.datasets.load("southern-women"), {"n_samples": 60, "rng": 2}
    yield "default", hcm.null_test(hypergraph(REPEATS), hcm.parallel_pairs, **options)
    yield "stub", hcm.null_test(H, hcm.assortativity, "stub", **options)
    yield "many forms", hcm.null_test(H, of_many_forms, "vertex", **options)
    yield "pairs", hcm.cooccurrence_test(H, **options)
    yield "triples", hcm.cooccurrence_test(H, 3, "stub", "two-sided", strata="size", **options)
    mail = with_roles(DENSE + REPEATS)
    yield "roles", hcm.null_test(mail, lambda G: hcm.reciprocity(G, "from"), "stub", **options)
    yield "ordered pairs", hcm.cooccurrence_test(mail, source="from", **options)


def results_by_formula():
    H = hcm.datasets.load("finches")
    yield "pairs", hcm.cooccurrence_test(H, method="formula", alternative="two-sided")
    yield "exclusive triples", hcm.exclusivity_test(H, size=3)
    yield "named sets", hcm.exclusivity_test(H, [H.nodes[:2], H.nodes[2:5]])


def with_tables(named_results, **options):
    return {
        name: (pickle.dumps(result), result.to_frame(**options).to_dict("list"))
        for name, result in named_results
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    H = hcm.Hypergraph(
        [["a", 1], []], ["z"], edge_data={"t": [1, 2]}, node_data={"n": ["a", "b", "c"]}
    )
    record = {
        "hypergraph": pickle.dumps(H),
        "hypergraph with roles": pickle.dumps(with_roles([[1, 2, 3], [3, 1]])),
        "later": {name: later(chain) for name, chain in chains()},
        "chains": {name: (pickle.dumps(chain), chain.state.edges) for name, chain in chains()},
        "results": with_tables(results()),
        "results by formula": with_tables(results_by_formula(), effects=True),
    }
    with open(sys.argv[1], "wb") as file:
        file.write(gzip.compress(pickle.dumps(record), mtime=0))
