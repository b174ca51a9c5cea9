"""`--strata FILE` gives each edge the stratum of its own row, or says why it can't."""

import gzip
import re
import shlex
from html import unescape
from pathlib import Path

import openpyxl
import pytest

import hcm

IDS = [f"T-{e:02}" for e in range(12)]
SUBTYPES = ["Luminal A", "Basal", "Basal", "Her2"] * 3
EDGES = [["KRAS", "TP53"], ["EGFR", "RB1"], ["TP53"], ["KRAS", "RB1", "ATM"], ["EGFR"], ["ATM"]] * 2
H = hcm.Hypergraph(EDGES, edge_data={"edge": IDS})
ROWS = [("T-99", "Normal"), *sorted(zip(IDS, SUBTYPES, strict=True), key=lambda row: row[1])]


def lines(template, rows=ROWS):
    return "".join(template.format(*row, n=n) + "\n" for n, row in enumerate(rows))


CLINICAL = (
    "#Patient Identifier\tSample Identifier\tSubtype\tAge\n"
    "#Names a patient, and no sample\tNames a sample\tBy PAM50; or NA\tIn years\n"
    "#STRING\tSTRING\tSTRING\tNUMBER\n#1\t1\t1\t1\n"
    "PATIENT_ID\tSAMPLE_ID\tSUBTYPE\tAGE\n" + lines("P{n}\t{0}\t{1}\t5{n}")
)
TABLES = {
    "plain": ("id,subtype\n" + lines("{0},{1}"), ""),
    "ids last": ("subtype;id\n" + lines("{1};{0}"), ""),
    "no header": (lines("{0}\t{1}"), ""),
    "no header, by number": (lines("{0}\tx{n}\t{1}"), "--strata-column 3"),
    "a title above": ("Table S1\n\nid,subtype\n" + lines("{0},{1}"), ""),
    "two rows of header": (
        "Sample,Tumour\nid,subtype\n" + lines("{0},{1}"),
        "--strata-column subtype",
    ),
    "pandas' row numbers": (",id,subtype\n" + lines("{n},{0},{1}"), ""),
    "R's row names": ('"subtype"\n' + lines('"{0}" "{1}"'), ""),
    "QIIME": ("#SampleID\tsubtype\n#q2:types\tcategorical\n" + lines("{0}\t{1}"), ""),
    "cBioPortal": (CLINICAL, "--strata-column SUBTYPE"),
    "cBioPortal, in lower case": (CLINICAL, "--strata-column subtype"),
    "cBioPortal, by the comment's name": (CLINICAL, "--strata-column Subtype"),
    "the ids twice": ("patient,sample,subtype\n" + lines("{0},{0},{1}"), ""),
    "rows twice": ("id,subtype\n" + lines("{0},{1}") * 2, ""),
    "padded": ("id, subtype\n" + lines("{0} , {1} "), ""),
    "a list": ("\n".join(SUBTYPES), ""),
    "a list under a header": ("\n".join(["subtype", *SUBTYPES]), ""),
}
SAVED = {
    "UTF-8": str.encode,
    "on Windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "packed": lambda text: gzip.compress(text.encode()),
}


@pytest.fixture
def run(run, monkeypatch):
    """Run a command, and give its status, its output and the strata that the formula was given."""
    hcm.write(H, "t.json")
    seen = []

    def spy(G, *arguments, strata, **options):
        seen.append(dict(zip(G.edge_data["edge"], G.edge_data[strata], strict=True)))
        return hcm.exclusivity_test(G, *arguments, strata=strata, **options)

    monkeypatch.setattr("hcm.cli.cooccur.exclusivity_test", spy)

    def spied_on(options, command="exclusive t.json"):
        seen.clear()
        status, out, error = run(f"{command} {options}")
        return status, out + error, seen[0] if seen else None

    return spied_on


RIGHT = dict(zip(IDS, SUBTYPES, strict=True))


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("layout", TABLES)
def test_each_edge_gets_the_stratum_of_its_own_row(run, layout, saved):
    text, options = TABLES[layout]
    Path("side.txt").write_bytes(SAVED[saved](text))
    status, said, strata = run(f"--strata side.txt {options}")
    assert (status, strata) == (0, RIGHT), said
    assert "3 strata by" in said and not re.search("warning: (?!The formula is rough)", said)


def test_a_workbook_is_joined_too(run):
    book = openpyxl.Workbook()
    for line in CLINICAL.splitlines():
        book.active.append(line.split("\t"))
    book.save("side.xlsx")
    assert run("--strata side.xlsx --strata-column SUBTYPE")[2] == RIGHT


@pytest.mark.parametrize(
    ("patient", "sample"),
    [("TCGA-A2-A0{:02}", "-01"), ("TCGA-05-44{:02}", "-01A-11D-1855-08"), ("P-00000{:02}", "-T01")],
)
def test_a_table_of_patients_is_joined_to_their_samples_with_a_warning(run, patient, sample):
    patients = [patient.format(e) for e in range(12)]
    samples = [name + sample for name in patients]
    hcm.write(hcm.Hypergraph(EDGES, edge_data={"edge": samples}), "s.json")
    rows = sorted(zip(patients, SUBTYPES, strict=True), key=lambda row: row[1])
    Path("side.txt").write_text("PATIENT_ID\tSUBTYPE\n" + lines("{0}\t{1}", rows))
    _, said, strata = run("--strata side.txt", "exclusive s.json")
    assert strata == dict(zip(samples, SUBTYPES, strict=True))
    assert f"{samples[0]!r} gets that of {patients[0]!r}" in said


def test_a_list_of_numbered_strata_is_not_mistaken_for_ids(run):
    hcm.write(hcm.Hypergraph(EDGES, edge_data={"edge": range(1, 13)}), "n.json")
    Path("side.txt").write_text("\n".join("321" * 4))
    assert list(run("--strata side.txt", "exclusive n.json")[2].values()) == list("321" * 4)


@pytest.mark.filterwarnings("ignore:The formula is rough")
def test_the_result_is_that_of_the_same_strata_in_python(run):
    Path("side.txt").write_text(CLINICAL)
    said = run("--strata side.txt --strata-column SUBTYPE --json")[1]
    found = hcm.exclusivity_test(H, size=2, strata=SUBTYPES).to_frame()["pvalue"]
    assert found.tolist() != hcm.exclusivity_test(H, size=2).to_frame()["pvalue"].tolist()
    assert list(map(float, re.findall(r'"pvalue": ([^,]+)', said))) == pytest.approx(found.tolist())


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (CLINICAL, "", r"3 columns besides the ids \(PATIENT_ID, SUBTYPE, AGE\).*--strata-column"),
        (CLINICAL, "--strata-column grade", "grade names no one column.*PATIENT_ID, SAMPLE_ID"),
        (CLINICAL, "--strata-id AGE", "no cell of the column 'AGE' is an edge's label"),
        (lines("{0}x,{1}"), "", "none of the edges' labels, which are 'T-00'"),
        ("id\n" + lines("{0}", ROWS[1:]), "", "no other column"),
        (lines("{0},{1}") + "T-03,Basal\n", "", "lines 8 and 14 are both for 'T-03'"),
        ("id,subtype\n" + lines("{0},{1}") + "T-03,Her2, weak\n", "", "line 15 has more cells"),
        ("\n".join(SUBTYPES[1:]), "", "has 11 lines.*each of 12 edges"),
        ("\n".join([*SUBTYPES[:5], "", *SUBTYPES[5:]]), "", "blank lines"),
        ("# only a comment\n", "", "has no rows"),
    ],
)
def test_what_cannot_be_joined_is_refused_with_the_cause(run, text, options, cause):
    Path("side.txt").write_text(text)
    status, said, strata = run(f"--strata side.txt {options}")
    assert status != 0 and strata is None and re.search(f"side.txt.*{cause}", said), said


def test_two_columns_of_ids_that_disagree_are_not_guessed_between(run):
    rows = zip(IDS, SUBTYPES, IDS[::-1], strict=True)
    Path("side.txt").write_text("id,subtype,twin\n" + lines("{0},{1},{2}", rows))
    assert "(id, twin): name one with --strata-id" in run("--strata side.txt")[1]
    assert run("--strata side.txt --strata-id id --strata-column subtype")[2] == RIGHT


@pytest.mark.parametrize("row", ["", "t-03,Her2\n", "T-03,\n", "T-03\n", "T-03,NA\n"])
def test_an_edge_with_no_stratum_is_an_error_whose_advice_works(run, row):
    others = [other for other in ROWS if other[0] != "T-03"]
    Path("side.txt").write_text("id,subtype\n" + lines("{0},{1}", others) + row)
    status, said, _ = run("--strata side.txt")
    assert status != 0 and "1 of 12 edges have no subtype in side.txt ('T-03')" in said
    drop, own = re.findall(r"--strata-missing \w+", said)
    _, said, strata = run(f"--strata side.txt {drop}")
    assert strata == {key: RIGHT[key] for key in IDS if key != "T-03"} and "left out" in said
    assert run(f"--strata side.txt {own}")[2] == RIGHT | {"T-03": "(missing)"}


def test_two_spellings_of_a_stratum_get_a_warning(run):
    Path("side.txt").write_text(TABLES["plain"][0].replace("Her2", "HER2", 1))
    assert "'HER2' and 'Her2' count as two strata" in run("--strata side.txt")[1]


def test_a_name_that_is_neither_column_nor_file_says_so(run):
    assert "not a column of this hypergraph, and no such file" in run("--strata side.txt")[1]
    assert "--strata FILE" in run("--strata edge --strata-column x")[1]


def test_samples_keep_the_degrees_within_the_strata_of_a_file(run):
    Path("side.txt").write_text(TABLES["plain"][0])
    status, said, _ = run("--strata side.txt -o out", "sample t.json -n 1 --model stub --seed 0")
    assert status == 0, said
    G = hcm.read(min(Path("out").glob("*.json")))
    for subtype in set(SUBTYPES):
        keep = [known == subtype for known in SUBTYPES]
        assert sorted(sum(G.select(keep).edges, ())) == sorted(sum(H.select(keep).edges, ()))


@pytest.mark.slow
def test_a_report_names_the_file_of_strata_but_not_its_folder(run, tmp_path):
    Path("side.txt").write_text(CLINICAL)
    options = f"--strata {shlex.quote(str(tmp_path / 'side.txt'))} --strata-column SUBTYPE"
    status, said, _ = run(f"{options} --samples 40 --seed 1 -o r.html", "report t.json")
    page = unescape(Path("r.html").read_text("utf-8"))
    assert status == 0 and "“SUBTYPE in side.txt”" in page and tmp_path.name not in page, said
    assert "--strata=side.txt --strata-column=SUBTYPE" in page
