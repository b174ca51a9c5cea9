"""What the commands that test or sample share: their data, their options and their text."""

import math
import os
import secrets
import shlex
import subprocess
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from ..hypergraph import Hypergraph, roles_of
from ..inference.results.outcome import Outcome, findings_of
from ..inference.results.second_opinion import Result
from ..inference.results.wording import listed
from ..options.checks import plural
from ..options.choices import MODEL_NAMES
from ..options.spelling import printable
from ..version import __version__
from .arguments import CHAIN_OPTIONS
from .data import load
from .strata import with_strata


def prepared(args: Namespace) -> tuple[Hypergraph, dict[str, str]]:
    """The data as the flags ask for it, and notes on how it was read.

    This sets `args.strata_name`, which is what the tests take as `strata`.
    """
    H, notes = load(args)
    left_out = []
    if args.max_size is not None:
        n, H = H.n_edges, H.select(H.sizes <= args.max_size)
        left_out.append(f"{plural(n - H.n_edges, 'edge')} of over {args.max_size:,} nodes")
    if args.distinct:
        n, H = H.n_edges, H.distinct()
        left_out.append(plural(n - H.n_edges, "repeated edge"))
    H, args.strata_name, n_unknown = with_strata(H, args)
    if n_unknown:
        left_out.append(f"{plural(n_unknown, 'edge')} with no stratum")
    return H, notes | ({"edges left out": ", and ".join(left_out)} if left_out else {})


def source_role(args: Namespace, H: Hypergraph) -> Any:
    """The role that `--source` names, or None.

    In the data, that role may be a number. Or it may be a header such as "From", which "from"
    names too, unless another role differs from it only in case.
    """
    roles = roles_of(H)
    if roles is None or args.source is None:
        return args.source
    for spelling in (str, lambda role: str(role).casefold()):
        matches = [role for role in roles.singles if spelling(role) == spelling(args.source)]
        if len(matches) == 1:
            return matches[0]
    return args.source


def chain_options(args: Namespace) -> dict[str, Any]:
    """The options that `sample` and the tests share. A seed is drawn if none was given."""
    seed = secrets.randbelow(10**9) if args.seed is None else args.seed
    options = {name: getattr(args, name) for name in CHAIN_OPTIONS}
    return options | {"strata": args.strata_name, "rng": seed}


def sampling_options(args: Namespace) -> dict[str, Any]:
    """The same for a test, which also takes threads and, if it was given, a number of samples."""
    options = chain_options(args) | {"alternative": args.alternative, "workers": args.workers}
    return options if args.samples is None else options | {"n_samples": args.samples}


def data_line(args: Namespace, H: Hypergraph, seed: int | None) -> str:
    """What was tested. The formula has no seed."""
    text, roles = f"{plural(H.n_nodes, 'node')}, {plural(H.n_edges, 'edge')}", roles_of(H)
    if roles is not None:
        text += f"; roles {printable(listed(list(map(str, roles.singles))))}"
    if args.strata_name != args.strata:  # Show what was taken from the file.
        n_strata = len(set(H.edge_data[args.strata_name]))
        text += f"; {n_strata:,} strata by {printable(args.strata_name)}"
    return f"{args.data}: {text}" + ("" if seed is None else f"; seed {seed}")


def run_line(result: Outcome) -> str:
    """How it was tested."""
    if not result.n_samples:
        return f"{MODEL_NAMES[result.model]} model, by formula"
    return (
        f"{MODEL_NAMES[result.model]} model: {plural(result.n_samples, 'sample')}, "
        f"burn-in {plural(result.burn_in, 'sweep')}, interval {result.interval:,}"
    )


def under_the_stub_model(args: Namespace) -> str:
    """The command that was run, with the stub-labeled model named, ready to be pasted."""
    flags = ["--model", "stub"]
    if (getattr(args, "plot", None) or getattr(args, "matrix", None)) and not args.force:
        flags.append("--force")  # This run writes those pictures.
    end = args.words.index("--") if "--" in args.words else len(args.words)
    words = ["hcm", *args.words[:end], *flags, *args.words[end:]]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def print_result(args: Namespace, result: Result, table: Callable[[Result], str]) -> None:
    """A result's table and verdict. If a second opinion disagrees, that comes first."""
    second: Any = result.second_opinion
    findings = findings_of(result)
    if findings.dispute:
        paragraphs = [
            "\n".join(map(printable, findings.disagreement())),
            f"{run_line(second)} (suits most data)\n{table(second)}",
            f"{run_line(result)} (the paper's choice)\n{table(result)}",
            f"Choose one with --model. If in doubt, run:\n{printable(under_the_stub_model(args))}",
        ]
    else:
        heading = run_line(result)
        if second is not None and second.converged:
            heading += " (the stub-labeled model agrees)"
        paragraphs = [f"{heading}\n{table(result)}\n{printable(findings.verdict())}"]
    print("", "\n\n".join(text.rstrip("\n") for text in paragraphs), sep="\n")


def about(args: Namespace, H: Hypergraph, seed: int | None) -> dict[str, Any]:
    """What was tested, for JSON."""
    sizes = {"data": args.data, "n_nodes": H.n_nodes, "n_edges": H.n_edges}
    if roles := roles_of(H):
        sizes["roles"] = roles.singles
    return sizes | {"strata": args.strata_name, "seed": seed, "version": __version__}


def settings(result: Outcome) -> dict[str, Any]:
    """How it was tested and what came of it, for JSON."""
    names = ("model", "alternative", "n_samples", "burn_in", "interval", "converged")
    return {name: getattr(result, name) for name in (*names, "diagnosis", "verdict", "methods")}


def both_opinions(result: Result, as_json: Callable[[Result], dict[str, Any]]) -> dict[str, Any]:
    """A result as JSON, with its second opinion in the same form."""
    second: Any = result.second_opinion
    disagrees = bool(findings_of(result).dispute)
    opinion = None if second is None else as_json(second) | {"disagrees": disagrees}
    return as_json(result) | {"second_opinion": opinion}


def finite(x: Any) -> Any:
    """JSON has no NaN and no infinity, so these become null."""
    return None if isinstance(x, float) and not math.isfinite(x) else x
