"""`hcm cooccur` and `hcm exclusive`: the sets of nodes that go together, or keep apart."""

import json
import os
from argparse import Namespace
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..hypergraph import Hypergraph, node_column, node_names
from ..inference.cooccurrence.exclusivity import exclusivity_test
from ..inference.cooccurrence.limits import tested_nodes
from ..inference.cooccurrence.result import CooccurrenceResult
from ..inference.cooccurrence.sets import EFFECTS
from ..inference.cooccurrence.test import cooccurrence_test
from ..inference.results.outcome import findings_of
from ..inference.results.wording import listed, text_table
from ..io.spreadsheet import check_name, write_table
from ..options.checks import warn
from ..options.spelling import printable
from .nodes import named_nodes, named_sets
from .outputs import check_is_no_input, rehearse
from .runs import (
    about,
    both_opinions,
    data_line,
    finite,
    prepared,
    print_result,
    sampling_options,
    settings,
    source_role,
    under_the_stub_model,
)

HEADERS = ("node_1", "source")  # what a table of ours starts with
DESCRIBING = ("statistic", "method", "size", "min_degree", "n_tested", "source")  # in JSON
NEAR_MISSES = 5  # rows to print when nothing is found
MATRIX_NEEDS_PAIRS = "--matrix draws pairs: for larger sets, use --plot"


def _is_our_table(path: Path) -> bool:
    if path.suffix.lower() != ".xlsx":
        with path.open("rb") as file:
            first = file.readline(10_000).decode("latin-1")
        return first.startswith(HEADERS) and "pvalue_adjusted" in first
    from openpyxl import load_workbook

    try:
        book = load_workbook(path, read_only=True)
    except Exception:  # Whatever it is, it is not ours.
        return False
    header: Any = next(book.active.iter_rows(max_row=1, values_only=True), ())
    book.close()
    return len(book.sheetnames) == 1 and "pvalue_adjusted" in header and header[0] in HEADERS


def _check_outputs(args: Namespace) -> None:
    """Fail before the long run, not after it. Only an earlier table is replaced unasked."""
    if args.output is not None:
        check_name(args.output)
    pictures = [name for name in (args.plot, args.matrix) if name is not None]
    for name in pictures:
        if Path(name).suffix.lower() not in (".png", ".svg", ".pdf"):
            raise ValueError(f"{name}: end the name in one of .png, .svg, .pdf")
    if len({Path(name).expanduser().resolve() for name in pictures}) < len(pictures):
        raise ValueError("--plot and --matrix need two different files")
    if args.matrix is not None and args.size not in (None, 2):
        raise ValueError(MATRIX_NEEDS_PAIRS)
    for name in filter(None, (args.output, *pictures)):
        path = Path(name).expanduser()
        if not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
            raise OSError(f"can't write {name}: {path.parent} is not a folder that can be written")
        check_is_no_input(args, path)
        if path.is_dir():
            raise IsADirectoryError(f"can't write {name}: it is a folder")
        is_taken = path.is_file() and path.stat().st_size and not args.force
        if is_taken and not (name == args.output and _is_our_table(path)):
            raise FileExistsError(f"{path} exists: choose another name, or give --force")


def _check_labels(
    args: Namespace, H: Hypergraph, nodes: Any, set_names: Iterable[str] = ()
) -> None:
    """Fail now if the table's file can't hold a label that may come to be in it."""
    if args.output is not None:
        shown = np.flatnonzero(tested_nodes(H, args.min_degree, nodes))
        labels = [*(H.nodes[v] for v in shown), *node_names(H, shown), *set_names]
        texts = [label for label in dict.fromkeys(labels) if isinstance(label, str)]
        rehearse(partial(write_table, {"labels": texts}), Path(args.output))


def _columns(result: CooccurrenceResult, args: Namespace) -> dict[str, list[Any]]:
    """The whole table, with a column for each node of a set, and for its name if it has one."""
    findings = findings_of(result)
    H, table = findings.data, findings.columns(slice(None), args.effects)
    places = table.pop("nodes").T.tolist()
    headers = [(f"node_{j}", f"name_{j}") for j in range(1, len(places) + 1)]
    if result.source is not None:
        headers = [("source", "source_name"), ("other", "other_name")]
    by_place = list(zip(headers, places, strict=True))
    labels = [*H.nodes, ""]  # The last is for the −1 that fills the row of a smaller set.
    columns = {header: [labels[v] for v in nodes] for (header, _), nodes in by_place}
    if "name" in H.node_data:
        names = [name if isinstance(name, str) else "" for name in H.node_data["name"].tolist()]
        names.append("")
        columns |= {header: [names[v] for v in nodes] for (_, header), nodes in by_place}
    # Effects come last, so that every other column has one place with or without them.
    effects = {name: table.pop(name) for name in EFFECTS if name in table}
    table |= {"significant": findings.passes(args.alpha, args.control)} | effects
    return columns | {name: column.tolist() for name, column in table.items()}


def _as_json(result: CooccurrenceResult, args: Namespace) -> dict[str, Any]:
    frame = result.to_frame(effects=True)
    frame["significant"] = findings_of(result).passes(args.alpha, args.control)
    return settings(result) | {
        **{name: getattr(result, name) for name in DESCRIBING},
        "control": args.control,
        "alpha": args.alpha,
        "n_significant": int(frame["significant"].sum()),
        "sets": [{name: finite(x) for name, x in row.items()} for row in frame.to_dict("records")],
    }


def _as_text(result: CooccurrenceResult, args: Namespace) -> str:
    """How many sets were found, and the strongest."""
    findings = findings_of(result)
    summary = printable(findings.summary(args.alpha, args.control))
    rows = findings.found(args.alpha, args.control)
    if len(rows):
        return f"{summary}\n\n{text_table(findings.cells(rows, args.top))}\n"
    if not len(findings.table["nodes"]):
        return summary
    table = text_table(findings.cells(None, min(args.top, NEAR_MISSES)))
    return f"{summary}\nThe strongest, none of them significant:\n{table}\n"


def _show(args: Namespace, H: Hypergraph, result: CooccurrenceResult) -> None:
    """Print the result, and write the files that were asked for."""
    is_disputed = bool(findings_of(result).dispute)
    if args.json:
        test = both_opinions(result, partial(_as_json, args=args))
        print(json.dumps(about(args, H, result.seed) | test, indent=2, default=str))
        if is_disputed:
            warn(f"If in doubt, run: {under_the_stub_model(args)}")
    else:
        print(data_line(args, H, result.seed))
        print_result(args, result, partial(_as_text, args=args))
    if args.output is not None:
        write_table(_columns(result, args), args.output)
    if args.plot or args.matrix:
        from .pictures import save_pictures  # It imports matplotlib, which is slow to import.

        save_pictures(result, args)
    if not args.json and (written := list(filter(None, (args.output, args.plot, args.matrix)))):
        whose = ", under the vertex-labeled model" if is_disputed else ""
        print(f"Wrote {listed(written)}{whose}.")


def run_cooccur(args: Namespace) -> None:
    if len(set(args.model or ())) > 1:
        raise ValueError("cooccur takes one --model: run it once for each")
    if args.color is not None and args.plot is None:
        raise ValueError("--color needs --plot FILE")
    _check_outputs(args)
    H, _ = prepared(args)
    if args.color is not None:
        node_column(H, args.color, "--color")
    options = sampling_options(args)
    options |= {"min_degree": args.min_degree, "nodes": named_nodes(H, args.nodes)}
    _check_labels(args, H, options["nodes"])
    model, source = args.model[0] if args.model else None, source_role(args, H)
    result = cooccurrence_test(
        H, args.size or 2, model, method=args.method, source=source, **options
    )
    _show(args, H, result)


def run_exclusive(args: Namespace) -> None:
    _check_outputs(args)
    H, _ = prepared(args)
    sets, nodes = named_sets(H, args.set), named_nodes(H, args.nodes)
    groups = sets.values() if isinstance(sets, dict) else sets or ()
    if args.matrix and any(len(set(group)) != 2 for group in groups):
        raise ValueError(MATRIX_NEEDS_PAIRS)
    _check_labels(
        args,
        H,
        {v for group in groups for v in group} or nodes,
        sets if isinstance(sets, dict) else (),
    )
    names = ("size", "model", "alternative", "min_degree", "workers")
    options = {name: getattr(args, name) for name in names} | {"strata": args.strata_name}
    _show(args, H, exclusivity_test(H, sets, nodes=nodes, **options))
