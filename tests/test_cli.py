import json
import os
import re
import shlex
import subprocess
import sys
from html import unescape

import openpyxl
import pandas as pd
import pytest

import hcm
from hcm.measures import STATISTICS
from tests.strategies import baskets

PAPERS = "paper,author,year\n" + "".join(
    f"p{e},{author},{2000 + e % 2}\n"
    for e, edge in enumerate(["AB", "BC", "ACD", "DE", "AE", "BDE", "CE", "AB"])
    for author in edge
).replace(",A,", ",<b>$x$,")


@pytest.fixture
def run(run, tmp_path):
    (tmp_path / "papers.csv").write_text(PAPERS)
    return run


def test_the_default_is_a_table_and_a_sentence(run):
    status, out, _ = run("test --seed 3")
    r = hcm.null_test(hcm.datasets.load(), hcm.clustering, rng=3)
    assert status == 0 and f"{r.observed:.4f}     {r.mean:.4f}" in out
    assert out.splitlines()[-1] == r.verdict


def test_the_seed_that_is_shown_repeats_the_run(run):
    _, out, _ = run("test --samples 40")
    assert run(f"test --samples 40 --seed {re.search(r'seed ([0-9]+)', out)[1]}")[1] == out


def test_every_measure_is_a_statistic_and_json_is_strict(run, tmp_path):
    (tmp_path / "parts.txt").write_text("<b>$x$ B C\nD E\n")
    names = [*STATISTICS, "modularity", "coverage"]
    flags = " ".join(f"--statistic {name}" for name in names)
    status, out, _ = run(
        f"test papers.csv {flags} --partition parts.txt --strata year "
        "--model stub --model vertex --samples 60 --seed 0 --json"
    )
    tests = json.loads(out, parse_constant=pytest.fail)["tests"]
    assert status == 0 and [test["model"] for test in tests] == ["stub", "vertex"]
    rows = {row["name"]: row for row in tests[0]["statistics"]}
    assert {re.split(r"[\[:]", name)[0] for name in rows} == set(names)
    assert rows["coverage"]["observed"] == 4 / 8


def test_a_short_run_says_what_to_raise(run):
    _, out, err = run("test --samples 4 --burn-in 0 --interval 1 --seed 0")
    assert "have not converged" in out and "Raise --samples" in err


def test_info_says_how_the_file_was_understood(run):
    about = json.loads(run("info papers.csv --json")[1])
    assert (about["n_nodes"], about["n_edges"], about["n_distinct_edges"]) == (5, 8, 7)
    assert about["read_as"]["format"] == "memberships"
    assert re.search(r"node column +author", run("info papers.csv")[1])
    swapped = run("info papers.csv --edge-column author --node-column 1 --json")[1]
    assert json.loads(swapped)["n_edges"] == 5


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "COMMAND"),
        ("test missing.csv", "missing.csv: no such file, and no such data set"),
        ("test --samples 0", "--samples"),
        ("test --statistic wit", "invalid choice"),
        ("test --statistic modularity", "--partition"),
        ("test papers.csv --strata month", "'month' is not a column"),
        ("test papers.csv --full", "--full applies to a data set"),
        ("info toy --sheet 2", "--sheet applies to a file"),
        ("info papers.csv --encoding nonsense", "nonsense"),
        ("info .", "."),
        ("report -o papers.csv", "not a report"),
        ("report -o nowhere/report.html", "nowhere/report.html"),
        ("sample -o papers.csv", "needs a folder"),
        ("test --statistic coverage --partition team", "no such file, and no such node column"),
        ("cooccur -o papers.csv", "--force"),
        ("cooccur -o table.pdf", ".csv, .tsv, .xlsx"),
        ("cooccur -o nowhere/table.csv", "nowhere/table.csv"),
        ("cooccur --plot a.png --color team", "not a node column"),
        ("cooccur --size 1", "--size"),
        ("cooccur --alpha 5", "--alpha"),
    ],
)
def test_bad_input_gives_one_line(run, tmp_path, line, cause):
    status, out, err = run(line)
    assert status and not out and len(err.splitlines()) == 1
    assert err.startswith("hcm: error: ") and cause in err
    assert [path.read_text() for path in tmp_path.iterdir()] == [PAPERS]


TIED = ["=1+1", "<b>007"]
TEAMS = "paper,author,party\n" + "".join(
    f"p{e},{author},{len(author)}\n"
    for e, edge in enumerate([[f"n{i}", f"n{(i + 1) % 300}"] for i in range(300)] + [TIED] * 9)
    for author in edge
)


@pytest.mark.slow
def test_cooccur_prints_the_top_and_writes_every_row_as_text(run, tmp_path):
    (tmp_path / "teams.csv").write_text(TEAMS)
    status, out, err = run("cooccur teams.csv --seed 0 -o out.csv --plot out.png --color party")
    expected = hcm.cooccurrence_test(hcm.read("teams.csv"), rng=0)
    verdict = expected.verdict.replace('method="formula"', "--method formula")
    verdict = verdict.replace('model="stub"', "--model stub")
    assert status == 0 and verdict in out and "1 pair meets more often" in out
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG") and "apostrophe" in err
    table = pd.read_csv(tmp_path / "out.csv")
    assert table.iloc[0, :3].tolist() == ["<b>007", "'=1+1", 9] and table["significant"].sum() == 1
    assert table["qvalue"].tolist() == pytest.approx(expected.to_frame()["qvalue"])
    for name in ("out.csv", "out.xlsx", "out.xlsx"):  # An earlier table is replaced.
        assert run(f"cooccur teams.csv --seed 0 -o {name}")[0] == 0
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet[2][1:3]] == [("=1+1", "s"), (9, "n")]
    assert sheet.max_row == len(table) + 1 == 302


def test_cooccur_as_json_and_with_nothing_found(run):
    found = json.loads(run("cooccur papers.csv --size 3 --control fdr --json --seed 0")[1])
    assert (found["n_tested"], found["n_significant"], found["control"]) == (10, 0, "fdr")
    assert sorted(row["nodes"] for row in found["sets"]) == [["<b>$x$", "C", "D"], ["B", "D", "E"]]
    status, out, _ = run("cooccur papers.csv --max-size 2 --seed 0")
    assert status == 0 and "6 edges" in out and "none of them significant" in out


@pytest.mark.slow
def test_a_node_column_is_a_partition_and_colours_the_report(run, tmp_path):
    (tmp_path / "teams.csv").write_text(TEAMS)
    out = run("test teams.csv --statistic coverage --partition party --samples 40 --json")[1]
    assert json.loads(out)["tests"][0]["statistics"][0]["observed"] == 297 / 309
    assert run("report teams.csv --samples 100 --seed 0")[0] == 0
    page = (tmp_path / "report.html").read_text()
    assert "<td>&lt;b&gt;007 + =1+1</td>" in page and "The pairs found" in page


def test_sample_writes_files_and_overwrites_nothing_unasked(run, tmp_path):
    assert run("sample papers.csv -n 3 -o out --seed 0")[0] == 0
    files = sorted((tmp_path / "out").iterdir())
    expected = hcm.sample(hcm.read("papers.csv"), 3, rng=0)
    assert [hcm.read(path).edges for path in files] == [G.edges for G in expected]
    files[0].unlink()
    before = files[1].read_bytes()
    status, _, err = run("sample papers.csv -n 3 -o out --seed 1")
    assert status == 1 and "--force" in err
    assert not files[0].exists() and files[1].read_bytes() == before
    assert run("sample papers.csv -n 3 -o out --seed 1 --force")[0] == 0
    assert files[1].read_bytes() != before


def test_a_format_that_cannot_hold_the_samples_leaves_no_file(run, tmp_path):
    hcm.write(hcm.Hypergraph([[], [1, 2], [3]]), "empty.json")
    status, _, err = run("sample empty.json -n 2 -o out --to txt")
    assert status == 1 and "out/sample-0001.txt" in err and not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_report_is_self_contained_escaped_and_reproducible(run, tmp_path):
    (tmp_path / "papers.csv").rename(tmp_path / "<i>.csv")
    assert run("report '<i>.csv' --samples 60 --strata year --header")[0] == 0
    page = (tmp_path / "report.html").read_text()
    assert "<b>" not in page and "<i>" not in page and "&lt;b&gt;$x$" in page
    assert set(re.findall(r'(?:src|href)="(\w+)', page)) == {"data"}
    assert page.lower().count("under the stratified stub-labeled model") == 3
    assert f"hcm {hcm.__version__} and seed" in page
    assert run(unescape(re.search("<pre>hcm (.*)</pre>", page)[1]))[0] == 0
    assert (tmp_path / "report.html").read_text() == page


@pytest.mark.parametrize("edges", [[], [[]], [[1, 2]], [[1], [2], [1, 2, 3]], [[1], [2]]])
@pytest.mark.slow
def test_the_smallest_hypergraphs_get_a_report(run, tmp_path, edges):
    hcm.write(hcm.Hypergraph(edges), "small.json")
    assert run("info small.json")[0] == run("report small.json --samples 40")[0] == 0
    assert "space has one member" in (tmp_path / "report.html").read_text()


@pytest.mark.slow
def test_the_simple_model_names_its_flag_and_runs_with_it(run):
    status, _, err = run("test papers.csv --model simple")
    assert status == 1 and "--distinct" in err and "distinct()" not in err
    for command in (
        "test --samples 40",
        "cooccur --samples 40",
        "report --samples 40",
        "sample -o a",
    ):
        assert run(f"{command} papers.csv --model simple --distinct --seed 0")[0] == 0


@pytest.mark.slow
def test_the_report_leads_with_its_answer_and_shows_no_folder(run, tmp_path):
    assert run(f"report {shlex.quote(str(tmp_path / 'papers.csv'))} --samples 60 --seed 0")[0] == 0
    page = (tmp_path / "report.html").read_text()
    assert str(tmp_path) not in page and "Deprecat" not in page and "10.1093/comnet" in page
    assert page.index("chance") < page.index("<table")


@pytest.mark.parametrize("line", ["--help", "--version", "test --help"])
def test_help_imports_nothing_slow(line):
    command = [sys.executable, "-X", "importtime", "-m", "hcm", *line.split()]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "argparse" in imports and "numpy" not in imports


@pytest.mark.slow
def test_a_first_run_says_that_it_compiles_and_info_compiles_nothing(run, tmp_path):
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "TQDM_DISABLE": ""}

    def said(line):
        command = [sys.executable, "-m", "hcm", *line.split()]
        return subprocess.run(command, env=env, capture_output=True, text=True, check=True).stderr

    assert not said("info papers.csv") and not list(tmp_path.rglob("*.nbc"))
    assert said("test --seed 0").count("compiling, once") == 1
    assert "compiling" not in said("test --seed 0")


@pytest.fixture
def shop(tmp_path):
    H = baskets()
    rows = (f"b{e},item{v}\n" for e, edge in enumerate(H.edges) for v in edge)
    (tmp_path / "shop.csv").write_text("basket,item\n" + "".join(rows))


@pytest.mark.parametrize("command", ["test --statistic assortativity", "cooccur"])
@pytest.mark.slow
def test_a_disagreement_comes_first_in_the_text_and_has_a_key_in_the_json(run, shop, command):
    line = f"{command} shop.csv --samples 200 --seed 0"
    status, out, err = run(line)
    assert status == 0 and out.splitlines()[2].startswith("The models disagree")
    assert "--model stub" in err and 'model="' not in out + err
    default, named = (json.loads(run(f"{line} --json {flag}")[1]) for flag in ("", "--model stub"))
    default, named = (found.get("tests", [found])[0] for found in (default, named))
    second = default["second_opinion"]
    assert default["model"] == "vertex" and second["disagrees"] and not named["second_opinion"]
    assert all(second[key] == named[key] for key in second.keys() - {"disagrees"})


@pytest.mark.slow
def test_the_report_leads_with_the_model_that_the_rule_gives(run, shop, tmp_path):
    assert run("report shop.csv --samples 400 --seed 0")[0] == 0
    page = unescape((tmp_path / "report.html").read_text())
    assert "They come from the stub-labeled model" in page and "No pair of members" in page
    assert "The models disagree" in page and "Use --model vertex only to repeat the paper" in page
    assert run("report shop.csv --samples 100 --seed 0 --distinct")[0] == 0
    assert "They come from the simple model" in (tmp_path / "report.html").read_text()


def test_effects_are_added_after_the_columns_that_a_table_always_has(run, tmp_path):
    for name, flag in (("plain", ""), ("more", "--effects")):
        out = run(f"cooccur --model stub --samples 60 --seed 0 -o {name}.csv {flag}")[1]
    plain, more = (pd.read_csv(tmp_path / f"{name}.csv") for name in ("plain", "more"))
    assert list(more) == [*plain, "std", "zscore", "ratio", "score"] and "ratio" in out
    assert more["ratio"].tolist() == pytest.approx(more["observed"] / more["expected"])
