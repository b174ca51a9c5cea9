"""What earlier releases pickled opens and works, and their seeds give the same numbers."""

import gzip
import io
import pickle
from pathlib import Path

import numpy as np
import pytest

import hcm
from hcm.stored import VERSION
from tests.released import make

# Two releases that pickled raw attributes, and then each version of the state in `hcm/stored.py`.
RECORDS = {
    name: pickle.loads(gzip.decompress(Path(__file__).with_name(f"{name}.pickle.gz").read_bytes()))
    for name in ("097f32e", "3142678", *(f"state-{n + 1}" for n in range(VERSION)))
}
SINCE_ROLES = list(RECORDS)[1:]


def each(kind, releases=RECORDS):
    return [(release, name) for release in releases for name in RECORDS[release].get(kind, ())]


def names_in(stored):
    """The classes and functions of hcm that a pickle names."""
    names = set()

    class Noting(pickle.Unpickler):
        def find_class(self, module, name):
            names.add(f"{module}.{name}")
            return super().find_class(module, name)

    Noting(io.BytesIO(stored)).load()
    return {name for name in names if name.startswith("hcm")}


def stored_again(thing):
    """A copy by way of today's pickle, which must not name any of our internals."""
    stored = pickle.dumps(thing)
    assert names_in(stored) == {"hcm.stored.blank"}
    return pickle.loads(stored)


@pytest.mark.parametrize("release", RECORDS)
def test_a_hypergraph_opens_whole(release):
    opened = pickle.loads(RECORDS[release]["hypergraph"])
    for H in (opened, stored_again(opened)):
        assert (H.nodes, H.edges) == ((1, "a", "z"), ((1, "a"), ()))
        assert H.edge_data["t"].tolist() == [1, 2] and H.node_data["n"].tolist() == ["a", "b", "c"]
        assert H.select([True, False]).edges == ((1, "a"),) and opened == H
        assert not H.members.flags.writeable


@pytest.mark.parametrize("release", SINCE_ROLES)
def test_a_hypergraph_opens_with_its_roles(release):
    opened = pickle.loads(RECORDS[release]["hypergraph with roles"])
    for H in (opened, stored_again(opened)):
        assert H.edges == ((1, 2, 3), (1, 3))
        assert H.roles == ((("cc", "from"), "to", "to"), ("to", "from"))


@pytest.mark.parametrize(("release", "name"), each("chains"))
def test_a_chain_opens_where_it_stopped_and_goes_on(release, name):
    stored, edges = RECORDS[release]["chains"][name]
    chain = pickle.loads(stored)
    before = chain.state
    assert before.edges == edges and chain.sweeps == 5 and name.split(", ")[1] in repr(chain)
    assert (before.roles is not None) == name.endswith("roles")
    seen = set()
    for _ in range(30):
        chain.advance(2)
        seen.add(chain.state.edges)
        members = np.bincount(chain.state.members, minlength=before.n_nodes)
        assert (members == before.degrees).all()
        if "simple" in name and "half" not in name:
            assert chain.state.distinct().n_edges == before.n_edges
    assert len(seen) > 1 or "repeats, simple" in name
    assert make.later(stored_again(chain)) == make.later(chain)


@pytest.mark.parametrize(("release", "name"), each("chains", SINCE_ROLES))
def test_a_chain_goes_on_along_the_same_path(release, name):
    record = RECORDS[release]
    assert make.later(pickle.loads(record["chains"][name][0])) == record["later"][name]


@pytest.mark.parametrize(("release", "name"), each("results"))
def test_a_result_opens_with_its_numbers_and_all_its_views(release, name):
    stored, table = RECORDS[release]["results"][name]
    opened = pickle.loads(stored)
    assert release != "097f32e" or opened.second_opinion is None
    for result in (opened, stored_again(opened)):
        np.testing.assert_equal(result.to_frame().to_dict("list"), table)
        assert result.verdict in repr(result) and result.verdict == opened.verdict
        assert "Chodrow" in result.methods and "Monte Carlo" in result.methods
        assert "<table>" in result._repr_html_() and result.traces
        assert len(result.to_frame(effects=True).columns) > len(table)
    ax = opened.plot()
    assert ax.has_data() or [text.get_text() for text in ax.texts] == ["nothing to draw"]
    assert ax.has_data() == (isinstance(opened, hcm.NullResult) or len(opened.significant()) > 0)
    if isinstance(opened, hcm.CooccurrenceResult):
        assert (opened.method, opened.statistic) == ("sampling", "cooccurrence")
        lacks_score = opened.to_frame(effects=True)["score"].isna()
        assert (lacks_score != release.startswith("state")).all()


@pytest.mark.parametrize(("release", "name"), each("results by formula"))
def test_a_result_by_formula_opens_with_its_numbers_and_its_words(release, name):
    stored, table = RECORDS[release]["results by formula"][name]
    opened, fresh = pickle.loads(stored), dict(make.results_by_formula())[name]
    for result in (opened, stored_again(opened)):
        np.testing.assert_equal(result.to_frame(effects=True).to_dict("list"), table)
        assert result.verdict in repr(result) and result.methods == fresh.methods
    again = stored_again(fresh)
    assert again.to_frame(effects=True).equals(fresh.to_frame(effects=True))
    assert (again.verdict, again.methods) == (fresh.verdict, fresh.methods)


def test_a_pickle_of_a_later_version_says_to_upgrade(monkeypatch):
    with monkeypatch.context() as later_release:
        later_release.setattr("hcm.stored.VERSION", 99)
        stored = pickle.dumps(hcm.Hypergraph([[1, 2]]))
    with pytest.raises(ValueError, match=r"has version 99.*upgrade hcm"):
        pickle.loads(stored)


def test_a_seed_gives_each_chain_the_path_that_it_had():
    found = {name: chain.state.edges for name, chain in make.chains()}
    assert found.keys() == RECORDS["3142678"]["chains"].keys()
    for record in RECORDS.values():
        for name, (_, edges) in record["chains"].items():
            assert found[name] == edges, name


@pytest.mark.filterwarnings("ignore")
def test_a_seed_gives_each_test_the_numbers_that_it_had():
    first, second = (RECORDS[release]["results"] for release in ("097f32e", "3142678"))
    for name, result in make.results():
        found, (stored, table) = result.to_frame().to_dict("list"), second[name]
        assert (result.second_opinion is None) == (pickle.loads(stored).second_opinion is None)
        corrected = {"qvalue": np.maximum(table["qvalue"], table["pvalue"]).tolist()}
        np.testing.assert_equal(found, table | corrected, name)
        if name not in first:
            continue
        table = first[name][1]
        assert list(found) == list(table) and found.pop("nodes", None) == table.get("nodes")
        by_min_p = {"pvalue_adjusted", "qvalue"} if name == "many forms" else set()
        for column in found.keys() - by_min_p:
            np.testing.assert_allclose(found[column], table[column], rtol=1e-9, err_msg=name)
