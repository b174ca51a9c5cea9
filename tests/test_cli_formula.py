"""`hcm cooccur --method formula`, `hcm exclusive`, and the report's pairs."""

import json
import re
from html import unescape

import pandas as pd
import pytest

import hcm
from hcm.cli.report import analyses
from tests.inference.formula.helpers import table
from tests.strategies import baskets

DRIVERS = ["KRAS", "EGFR", "Lee, Ann"]
TUMOURS = hcm.Hypergraph(
    [[DRIVERS[e % 3], *(f"g{v}" for v in edge)] for e, edge in enumerate(table(20, 90, 3).edges)]
    + [["g3", "g9"]] * 25
)


@pytest.fixture
def run(run):
    hcm.write(TUMOURS, "t.json")
    return run


def test_the_formula_prints_the_same_with_any_seed_and_writes_its_logarithms(run, tmp_path):
    status, out, err = run("cooccur t.json --method formula -o p.csv --effects --matrix m.svg")
    expected = hcm.cooccurrence_test(TUMOURS, method="formula")
    assert (status, err) == (0, "") and expected.verdict in out and "seed" not in out
    assert run("cooccur t.json --method formula --model stub --seed 3")[1] in out
    found = pd.read_csv(tmp_path / "p.csv")
    assert found["log10_pvalue"].tolist() == pytest.approx(expected.to_frame()["log10_pvalue"])
    assert list(found)[-5:] == ["significant", "std", "zscore", "ratio", "score"]
    assert "<svg" in (tmp_path / "m.svg").read_text()
    about = json.loads(run("cooccur t.json --method formula --json")[1], parse_constant=pytest.fail)
    assert (about["method"], about["seed"], about["sets"][0]["nodes"]) == (
        "formula",
        None,
        ["g3", "g9"],
    )


@pytest.mark.parametrize(
    "text",
    [
        "KRAS\nEGFR\nLee, Ann\n",
        '\ufeff# drivers\r\nKRAS\r\n\r\nEGFR \r\n"Lee, Ann"\r\n',
        "KRAS\tEGFR\tLee, Ann",
        'KRAS, EGFR,"Lee, Ann",\n,,\n',
        "KRAS;EGFR;Lee, Ann",
        "KRAS EGFR Lee, Ann",
    ],
)
def test_nodes_and_sets_come_from_a_list_or_a_file(run, tmp_path, text):
    (tmp_path / "genes.txt").write_bytes(text.encode())
    for nodes in ("genes.txt", "'KRAS,Lee, Ann,EGFR'", "KRAS,EGFR --nodes 'Lee, Ann'"):
        about = json.loads(run(f"exclusive t.json --size 3 --json --nodes {nodes}")[1])
        assert [set(row["nodes"]) for row in about["sets"]] == [set(DRIVERS)]
    assert json.loads(run("exclusive t.json --json --set genes.txt")[1])["sets"] == about["sets"]


def test_nodes_may_be_numbers_or_names(run):
    G = table(12, 80, 3)
    hcm.write(
        hcm.Hypergraph(G.edges, node_data={"name": [f"n{v // 11 or v}" for v in G.nodes]}), "n.json"
    )
    about = json.loads(run("cooccur n.json --model stub --nodes 0,n2 --samples 20 --json")[1])
    assert about["sets"][0]["nodes"] == [0, 2]
    assert "'n1', which names both 1 and 11" in run("cooccur n.json --nodes 0,n1")[2]


def test_named_sets_of_several_sizes_are_written_and_drawn(run, tmp_path):
    (tmp_path / "paths.gmt").write_text("=RTK\tna\tKRAS\tEGFR\tLee, Ann\nother\tna\tg0\tg1\n")
    status, out, _ = run("exclusive t.json --set paths.gmt -o s.csv --plot s.png")
    assert status == 0 and "=RTK: " in out and "Wrote s.csv and s.png." in out
    found = pd.read_csv(tmp_path / "s.csv")
    assert found["set"].tolist() == ["'=RTK", "other"] and found["node_3"].isna().tolist() == [0, 1]
    (tmp_path / "sets.txt").write_text("KRAS,EGFR\ng0,g1,g2\n")
    assert "of 3 sets tested" in run("exclusive t.json --set sets.txt --set g4,g5")[1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("cooccur t.json --method formula --samples 1000", "--samples is for sampling"),
        (
            "cooccur t.json --method formula --model vertex",
            "--model stub, or use --method sampling",
        ),
        (
            "cooccur t.json --nodes KRAS,EGFRR",
            "'EGFRR', which is not a node of this hypergraph. Did",
        ),
        ("cooccur t.json --nodes genes.txt", "genes.txt: no such file, and no such node"),
        ("cooccur t.json --size 3 --matrix m.png", "--matrix draws pairs"),
        ("cooccur t.json --plot m.png --matrix ./m.png", "two different files"),
        ("exclusive t.json --set g1,g2,g3 --matrix m.png", "--matrix draws pairs"),
        (
            "exclusive t.json --set g1,g2 --size 2",
            "--size, --nodes and --min-degree are for a search",
        ),
        ("exclusive t.json --size 12", "--min-degree"),
        ("exclusive t.json --model simple", "--model stub"),
        ("report t.json --source from", "--source needs roles"),
    ],
)
def test_bad_input_gives_one_line(run, tmp_path, line, cause):
    status, out, err = run(line)
    assert status == 1 and not out and len(err.splitlines()) == 1 and cause in err
    assert [path.name for path in tmp_path.iterdir()] == ["t.json"]


@pytest.mark.slow
def test_when_the_models_disagree_the_command_that_is_offered_runs(run):
    hcm.write(baskets(), "my shop.json")
    out = run("cooccur 'my shop.json' --samples 200 --seed 0 -o p.csv --plot p.png")[1]
    (command,) = re.findall(r"(?m)^hcm (.*)$", out)
    status, again, err = run(command)
    assert (status, err) == (0, "") and "stub-labeled model: 200 samples" in again
    assert "disagree" not in again
    assert "--json --model stub" in run("cooccur 'my shop.json' --samples 200 --seed 0 --json")[2]


@pytest.mark.slow
def test_the_report_takes_its_pairs_from_the_formula_and_budgets_its_samples(
    run, tmp_path, monkeypatch
):
    monkeypatch.setattr(analyses, "BUDGET", 350 * len(TUMOURS.members))
    assert run("report t.json --seed 0")[0] == 0
    page = (tmp_path / "report.html").read_text()
    shown = hcm.cooccurrence_test(TUMOURS, method="formula").to_frame()["pvalue_adjusted"][0]
    assert f"<td>{shown:.1e}</td>" in page and "A matrix of pairs" in page
    assert page.count("Skovgaard, I. M.") == page.count("Chodrow, P. S.") == 1
    command = unescape(re.search("<pre>hcm (.*)</pre>", page)[1])
    assert "--samples=300" in command and run(command)[0] == 0
    assert (tmp_path / "report.html").read_text() == page
    assert run("report t.json --seed 0 --model vertex")[0] == 0
    page = (tmp_path / "report.html").read_text()
    assert "Skovgaard" not in page and "A matrix of pairs" in page and "--samples=1000" in page


@pytest.mark.slow
def test_the_report_has_ordered_pairs_from_a_source(run, tmp_path):
    mails = [[f"n{i % 30}", f"n{(7 * i + 1) % 30}"] for i in range(90)] + [["bo", "ann"]] * 12
    hcm.write(hcm.Hypergraph(mails, roles=[["from", "to"]] * len(mails)), "mail.json")
    assert run("report mail.json --roles --source from --samples 100 --seed 0")[0] == 0
    page = unescape((tmp_path / "report.html").read_text())
    assert "<td>bo → ann</td>" in page and "ordered pair" in page and "--source=from" in page
