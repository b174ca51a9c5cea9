"""The files that describe the project stay in step with each other."""

import ast
import re
import subprocess
import sys
import tomllib
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import nbformat
import pytest
import yaml
from packaging.requirements import Requirement

import hcm
from hcm.measures import STATISTICS
from hcm.options.choices import STATISTIC_NAMES
from notebooks.paired import is_paired

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NEEDS = PROJECT["dependencies"] + sum(PROJECT["optional-dependencies"].values(), [])  # noqa: RUF017
CHAPTERS = sorted({path.stem for path in ROOT.glob("notebooks/[0-9]*.*")})
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_environment_yml_asks_for_what_pyproject_does():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    listed = [name.replace("python-igraph", "igraph") for name in conda + pip["pip"]]
    assert sorted(listed) == sorted([*NEEDS, "pip", "-e .", "python>=3.11,<3.14"])


def test_the_lock_file_pins_everything_that_pyproject_asks_for():
    pins = re.findall(r"^([\w.-]+)==(\S+)", (ROOT / "requirements.lock").read_text(), re.MULTILINE)
    for need in map(Requirement, NEEDS):
        versions = [version for name, version in pins if name == need.name]
        assert versions and all(version in need.specifier for version in versions), need


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_is_paired_and_executed(chapter):
    assert is_paired(ROOT / "notebooks" / chapter), "the pair differs: run `make book`"
    notebook = nbformat.read(ROOT / "notebooks" / f"{chapter}.ipynb", 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        assert not re.search("nbval[-_]", str(cell), re.IGNORECASE), "a cell opts out of nbval"
        assert all(o.output_type != "error" and o.get("name") != "stderr" for o in cell.outputs)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_checks_and_solutions_are_folded_and_each_exercise_has_room(chapter):
    cells = nbformat.read(ROOT / "notebooks" / f"{chapter}.ipynb", 4).cells
    for cell in (cell for cell in cells if cell.cell_type == "code"):
        tags = set(cell.metadata.get("tags", []))
        assert "check" in tags or not re.search(r"\bassert\b|AS_WRITTEN", cell.source), cell.source
        is_folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert is_folded == bool(tags & {"check", "solution"})
    exercises = [i for i, cell in enumerate(cells) if re.match(r"\*\*\d\.\*\*", cell.source)]
    assert exercises and sum("## An open problem" in cell.source for cell in cells) == 1
    for i in exercises:
        assert cells[i + 1].source == "# Your turn." and cells[i + 2].source.startswith("<details>")


def test_the_citation_file_has_this_version_and_the_paper():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    assert (citation["version"], citation["license"]) == (hcm.__version__, PROJECT["license"])
    assert citation["references"][0]["doi"] in PAGES[0].read_text("utf-8")


def test_the_workflow_tests_the_oldest_and_the_newest_python():
    workflow = yaml.safe_load((ROOT / ".github/workflows/tests.yml").read_text("utf-8"))
    versions = [text.split(" :: ")[-1] for text in PROJECT["classifiers"] if "Python :: 3." in text]
    assert workflow["jobs"]["test"]["strategy"]["matrix"]["python"] == [versions[0], versions[-1]]


def test_pre_commit_pins_what_the_lock_file_does():
    (local,) = yaml.safe_load((ROOT / ".pre-commit-config.yaml").read_text("utf-8"))["repos"]
    pins = {pin for hook in local["hooks"] for pin in hook["additional_dependencies"]}
    assert pins and pins <= set((ROOT / "requirements.lock").read_text().split())


def test_the_readme_links_every_chapter_and_page():
    readme = PAGES[0].read_text("utf-8")
    assert re.findall(r"^\| *\w+ .*\(notebooks/(\w+)\.ipynb\)", readme, re.MULTILINE) == CHAPTERS
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_reference_names_everything_that_is_exported():
    reference = (ROOT / "docs/reference.md").read_text("utf-8")
    assert [name for name in hcm.__all__ if not re.search(rf"`{name}\b", reference)] == []


def test_the_command_line_offers_every_statistic():
    assert sorted(STATISTIC_NAMES) == sorted(STATISTICS)


def test_the_table_of_measures_has_every_statistic():
    lines = (ROOT / "docs/measures.md").read_text("utf-8").splitlines()
    table = "".join(line for line in lines if line.startswith("|"))
    assert [name for name in STATISTICS if f"`{name}`" not in table] == []


def test_the_readmes_example_prints_what_the_readme_shows(capsys):
    readme = PAGES[0].read_text("utf-8")
    code, shown = re.search(r"```python\n(.*?)```\s+```text\n(.*?)```", readme, re.DOTALL).groups()
    exec(code, {})
    assert capsys.readouterr().out.split() == shown.split()


# Each layer, and the others that it imports. All but the shared layers may import any of those too.
SHARED = {
    "version": set(),
    "stored": set(),
    "legacy": set(),
    "kernels": set(),
    "options": set(),
    "hypergraph": {"kernels", "options", "stored"},
}
LAYERS = SHARED | {
    "io": {"hcm_files"},
    "datasets": {"io", "hcm_files"},
    "measures": set(),
    "sampling": set(),
    "plot": {"measures"},
    "inference": {"sampling", "measures", "plot"},
    "cli": {"io", "datasets", "measures", "plot", "inference"},
    "api": {"datasets", "sampling", "measures", "inference"},
    "__main__": {"cli"},
}


def run_time_nodes(node):
    """Like `ast.walk`, without the imports that only a type checker reads."""
    if not (isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING")):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from run_time_nodes(child)


def name_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


@cache
def imports():
    """For each module of the two packages, the others that it imports, even inside a function."""
    paths = {name_of(path): path for path in ROOT.glob("hcm*/**/*.py")}
    found = {name: set() for name in paths}
    for name, path in paths.items():
        package = name_of(path.with_name("__init__.py"))
        for node in run_time_nodes(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("hcm")):
                base = resolve_name("." * node.level + (node.module or ""), package)
                parts = (f"{base}.{alias.name}" for alias in node.names)
                found[name] |= {part if part in paths else base for part in parts}
            elif isinstance(node, ast.Import):
                found[name] |= {alias.name for alias in node.names} & paths.keys()
    return found


@pytest.mark.parametrize("layer", LAYERS)
def test_data_flows_one_way(layer):
    own = [used for name, used in imports().items() if f"{name}.".startswith(f"hcm.{layer}.")]
    others = {f"{name}.".removeprefix("hcm.").split(".")[0] for used in own for name in used}
    free = {layer} if layer in SHARED else {layer, *SHARED}
    assert own and others - free == LAYERS[layer]


def test_every_module_is_in_a_layer():
    assert {name.split(".")[1] for name in imports() if name.startswith("hcm.")} == LAYERS.keys()


def test_the_readers_import_nothing_from_hcm():
    own = [used for name, used in imports().items() if name.startswith("hcm_files")]
    assert {name.split(".")[0] for used in own for name in used} == {"hcm_files"}


@pytest.mark.slow
def test_a_test_on_data_in_memory_loads_no_reader():
    code = """import sys, hcm
hcm.null_test(hcm.datasets.load("toy"), lambda H: len(H.edges[1]), n_samples=20, rng=0)
print([name for name in sys.modules if name.startswith(("hcm_files", "hcm.io"))])
print(hcm.read.__module__)"""
    printed = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT)
    assert printed.split() == ["[]", "hcm.io.files"]


def test_no_modules_import_each_other_in_a_circle():
    TopologicalSorter(imports()).prepare()  # It raises a CycleError that lists the circle.


def test_no_module_reaches_for_a_private_name_of_another():
    of_python = {"_replace", "_fields", "_asdict", "_getframe", "_exit"}
    found = []
    for path in ROOT.glob("hcm*/**/*.py"):
        text = path.read_text("utf-8")
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.ImportFrom):
                found += [(path.name, x.name) for x in node.names if re.match("_[^_]", x.name)]
            elif isinstance(node, ast.Attribute) and re.match("_[^_]", node.attr):
                is_own = re.search(rf"(self\.|def |^ +){node.attr}\b", text, re.MULTILINE)
                if not is_own and isinstance(node.ctx, ast.Load) and node.attr not in of_python:
                    found.append((path.name, node.attr))
    assert found == []
