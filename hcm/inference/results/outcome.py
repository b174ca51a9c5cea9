"""What the results of both tests share: the run's settings and checks, and how it is shown."""

import html
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, fields
from typing import Any, Protocol, Self, TypeVar

import numpy as np

from ...hypergraph import roles_of
from ...kernels.arrays import Array
from ...options.choices import Alternative
from ...options.spelling import printable
from ...stored import State, is_versioned, reduced
from ..convergence.check import Check
from ..convergence.tuning import Plan
from ..running.ensemble import Draws, Ensemble
from ..running.watch import DISTINCT
from .findings import Findings, Repeats, Run
from .wording import html_table, text_table

# Samples have many parallel edges if they pass both of these. This only decides on a caution.
MANY_COPIES, MANY_SHARE = 3, 0.005

OwnFindings = TypeVar("OwnFindings", bound=Findings, covariant=True)


def _plain(value: Any) -> Any:
    """A field's value, with built-in types in place of our kinds of dict and tuple."""
    if isinstance(value, dict):
        return {key: _plain(part) for key, part in value.items()}
    return tuple(value) if isinstance(value, Repeats) else value


@dataclass(frozen=True, eq=False, repr=False)
class Outcome(ABC):
    """The base of `NullResult` and `CooccurrenceResult`, which describe these fields.

    A result holds numbers. Its words and tables come from its `Findings`.
    """

    model: str
    moves: str
    alternative: Alternative
    n_samples: int
    n_chains: int
    burn_in: int
    interval: int
    seed: int | None
    converged: bool
    diagnosis: str
    _watched: dict[str, Array]
    _stratified: bool
    _one_member: bool
    # The defaults stand in for fields that the pickles of earlier releases lack.
    second_opinion: Self | None = field(default=None, kw_only=True)
    _has_roles: bool = field(default=False, kw_only=True)
    _strata_text: str = field(default="", kw_only=True)
    _new_copies: float = field(default=0.0, kw_only=True)
    _repeats: Repeats = field(default=Repeats(), kw_only=True)

    def __reduce__(self) -> tuple[Any, ...]:
        state = {f.name.lstrip("_"): _plain(getattr(self, f.name)) for f in fields(self)}
        return reduced(self, state)

    def __setstate__(self, state: State) -> None:
        if is_versioned(state):
            names = {f.name.lstrip("_"): f.name for f in fields(self)}
            state = {names[name]: state[name] for name in state.keys() - {"version"}}
            state["_repeats"] = Repeats(*state["_repeats"])
        self.__dict__.update(state)

    @abstractmethod
    def _findings(self) -> Findings:
        """What this result found, ready to be put into words."""

    def _run(self) -> Run:
        second = None if self.second_opinion is None else self.second_opinion._findings()
        kind = self._stratified, self._has_roles, self._one_member
        return Run(self, second, *kind, self._new_copies, self._repeats, self._strata_text)

    @property
    def verdict(self) -> str:
        """The finding in plain words, at the 5% level. It leads with the doubt, if there is one."""
        return self._findings().verdict()

    @property
    def methods(self) -> str:
        """A paragraph for a methods section: what was run, and whom to cite."""
        return self._findings().methods()

    def __repr__(self) -> str:
        findings = self._findings()
        table, verdict = text_table(findings.cells()), printable(findings.verdict())
        if findings.dispute:  # The table is one model's, and must not be read before the dispute.
            return f"{verdict}\n\n{findings.null_name}:\n{table}"
        return f"{table}\n\n{verdict}"

    def _repr_html_(self) -> str:
        findings = self._findings()
        table, verdict = html_table(findings.cells()), f"<p>{html.escape(findings.verdict())}</p>"
        body = table + verdict
        if findings.dispute:
            body = f"{verdict}<p>{findings.null_name}:</p>{table}"
        # The two classes keep MathJax from reading a dollar sign in a name as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{body}</div>'


class _HasFindings(Protocol[OwnFindings]):
    def _findings(self) -> OwnFindings: ...


def findings_of(result: _HasFindings[OwnFindings]) -> OwnFindings:
    """A result's `Findings`. The commands read them here, and users get `verdict` and `methods`."""
    return result._findings()


def count_repeats(ensemble: Ensemble, draws: Draws) -> Repeats:
    """How many edges repeat an earlier one of their stratum, in the data and in the samples."""
    n_edges = int(np.count_nonzero(ensemble.H.sizes))
    in_samples = n_edges - draws.watched[..., ensemble.watcher.names.index(DISTINCT)]
    return Repeats(ensemble.n_repeats, float(in_samples.mean()), int(in_samples.max()), n_edges)


def outcome_fields(ensemble: Ensemble, plan: Plan, draws: Draws, check: Check) -> dict[str, Any]:
    """The fields of an `Outcome`, for a run that is done."""
    options, repeats = ensemble.options, count_repeats(ensemble, draws)
    are_many = repeats.in_samples >= max(MANY_COPIES, MANY_SHARE * repeats.n_edges)
    return {
        "model": ensemble.model,
        "moves": options.moves,
        "alternative": options.alternative,
        "n_samples": options.n_samples,
        "n_chains": options.n_chains,
        "burn_in": plan.burn_in,
        "interval": plan.interval,
        "seed": ensemble.seed,
        "converged": check.converged,
        "diagnosis": check.diagnosis,
        "_watched": {name: draws.watched[..., i] for i, name in enumerate(ensemble.watcher.names)},
        "_stratified": options.strata is not None,
        "_strata_text": options.strata_text,
        "_has_roles": roles_of(ensemble.H) is not None,
        "_one_member": ensemble.has_one_member,
        "_new_copies": repeats.in_samples if are_many and not repeats.in_data else 0.0,
        "_repeats": repeats,
    }
