"""`--roles` on the command line."""

import json
import re
from html import unescape

import pytest

import hcm

# Ann writes to Bo far more often than chance has it. The last two mails differ only in roles.
MAIL = "from,to,cc\n" + "ann,bo,\n" * 12 + "cy,di,ed\ndi,ed;cy,\ned,cy,ed\n" * 4 + "bo,ann,\n"


@pytest.fixture
def run(run, tmp_path):
    """Run a command beside `mail.csv`. Return its output, or its error if it must fail."""
    (tmp_path / "mail.csv").write_text(MAIL)

    def expecting(command, status=0):
        given, out, error = run(command)
        assert given == status
        return error if status else out

    return expecting


def test_info_counts_roles_and_repeats_the_flag(run):
    found = json.loads(run("info mail.csv --roles --json"))
    counts = {x["role"]: x["n_incidences"] for x in found["roles"]}
    assert counts == {"cc": 8, "from": 25, "to": 29} and found["n_distinct_edges"] == 5
    assert eval(found["call"]) == hcm.read("mail.csv", roles=True)
    text = run("info mail.csv --roles")
    assert "'cc' (8), 'from' (25), 'to' (29)" in text
    assert run(f"info mail.csv {found['flags']}") == text
    assert "roles" not in json.loads(run("info toy --json"))


def test_who_writes_to_whom(run):
    text = run("cooccur mail.csv --roles --source from --model stub --seed 0 --samples 200")
    assert re.search(r"(?m)^ann\W+bo\s+12\b", text)


@pytest.mark.parametrize("to", ["json", "csv"])
def test_samples_keep_their_roles(run, to):
    run(f"sample mail.csv --roles --model stub --seed 0 -o out --to {to}")
    H, sample = (hcm.read(path, roles=True) for path in ("mail.csv", f"out/sample-0001.{to}"))
    assert sample != H
    for role in ("from", "to", "cc"):
        assert sample.having(role).degrees.tolist() == H.having(role).degrees.tolist()


@pytest.mark.slow
def test_a_report_repeats_the_flag(run, tmp_path):
    run("report mail.csv --roles --model stub --seed 0 --samples 100")
    assert re.search(
        "hcm report mail.csv .*--roles", unescape((tmp_path / "report.html").read_text())
    )


def test_a_data_set_takes_roles_from_a_node_column(run, monkeypatch):
    H = hcm.Hypergraph([[1, 2], [2, 3]], node_data={"party": ["D", "R", "R"]})
    monkeypatch.setattr(hcm.datasets, "load", lambda name, full: H)
    assert "'D' (1), 'R' (3)" in run("info toy --roles party")
    assert "no node column 'side'" in run("info toy --roles side", 1)
    assert "toy has no roles: --roles can take one of its node columns (party)" in run(
        "info toy --roles", 1
    )
    H = H.with_roles("party")
    assert run("info toy --roles") == run("info toy")


def test_data_may_come_after_the_flag(run):
    assert run("info --roles mail.csv") == run("info mail.csv --roles")
    assert "finches has no roles" in run("cooccur --roles finches --source from", 1)


def test_the_source_is_found_whatever_the_case_of_its_header(run, tmp_path):
    (tmp_path / "log.csv").write_text("From,To\n" + "a,b\nb,c\nc,d\nd,a\na,c\n" * 3)
    run("cooccur log.csv --roles --source from --model stub --samples 40 -o pairs.csv")
    assert (tmp_path / "pairs.csv").read_text().startswith("source,other,observed")
