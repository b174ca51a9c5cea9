# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 11. Stricter nulls
#
# **Could something duller explain it?** Partly. Enron's email is far from a random hypergraph with
# its degrees and sizes. But a referee will say that some people only write short notes while others
# send circulars, and that two people who worked there in different years could hardly have shared
# an email. We build both objections into the null. They explain a quarter of the assortativity and
# of the overlaps. Repeats and sizes explain most of the low clustering.
#
# This chapter puts the findings of chapters [7](07_triadic_closure.ipynb),
# [8](08_assortativity.ipynb) and [9](09_intersections.ipynb) to that harder test. Each keeps the
# model that the rule of [chapter 3](03_two_models.ipynb) gave it.

# %%
from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pictures
import seaborn as sns

import hcm

plt.rcParams.update(hcm.plot.STYLE)

# %%
DATA = "email-Enron"  # or another data set with months, such as "congress-bills"
MODELS = ["stub", "vertex"]
N_SAMPLES = 200
SEED = 0
RUN = {"rng": SEED, "progress": False}  # for every run; True shows progress bars

# %% tags=["check"]
# Claims about particular results are checked only for these settings, with any seed.
AS_WRITTEN = (DATA, MODELS, N_SAMPLES) == ("email-Enron", ["stub", "vertex"], 200)

# %% [markdown]
# ## Strata hold a rival explanation fixed
#
# - A **stratum** is a class of edges, such as all those of size 3, or all those sent in May 2001.
# - A **stratified null** lets edges exchange nodes only within a stratum. Each node then keeps its
#   degree in *every* stratum, and not just in total.
# - The **gap** is the observed statistic minus the null's mean. The part of the gap that a stricter
#   null closes is **explained** by its strata.
#
# Here are six meetings in two months, with one sample from each kind of null.

# %%
meetings = hcm.Hypergraph(map(list, ["ABC", "AB", "DE", "EFG", "FG", "HI"]))
when = ["May"] * 3 + ["June"] * 3
rows = {
    "the data": meetings,
    "plain null": next(hcm.sample(meetings, 1, "stub", **RUN)),
    "stratified\nby month": next(hcm.sample(meetings, 1, "stub", strata=when, **RUN)),
}
pictures.strata({title: ["".join(edge) for edge in G.edges] for title, G in rows.items()}, when)
plt.show()

# %% [markdown]
# A node's colour is the month in which it met others in the data; E, in grey, met in both. The
# **plain null**, which has no strata, moves people into months in which they met nobody. The
# stratified null changes who meets whom, but keeps each node's number of meetings in each month.

# %% [markdown]
# ## The plain null ignores time and habit
#
# email-Enron, collected by Benson, Abebe, Schaub, Jadbabaie and Kleinberg (2018), has a date for
# each email. A null sample changes an edge's members, but keeps its size and its date. So for the
# data and for a sample alike, we can make a **calendar**: a table of each person's number of emails
# in each month.

# %%
H = hcm.datasets.load(DATA)
months = H.edge_data["month"]


def activity(G: hcm.Hypergraph, labels: Sequence) -> pd.DataFrame:
    """Each node's degree (a row) in each stratum (a column), given a label for each edge."""
    return pd.crosstab(G.members, np.repeat(labels, G.sizes))


plain = next(hcm.sample(H, 1, "stub", **RUN))
calendars = {"observed": activity(H, months), "a plain null sample": activity(plain, months)}

# %%
seen = calendars["observed"]
order = (seen @ np.arange(seen.shape[1]) / seen.sum(axis=1)).sort_values(kind="stable").index
_, axes = plt.subplots(1, 2, figsize=(9.5, 4), sharey=True)
for ax, (title, calendar) in zip(axes, calendars.items(), strict=True):
    active = calendar.loc[order] > 0
    sns.heatmap(
        active, ax=ax, cmap=["white", "0.25"], cbar=False, xticklabels=10, yticklabels=False
    )
    ax.set(title=title, xlabel="month", ylabel="")
    ax.tick_params(axis="x", labelrotation=0, labelsize="small")
axes[0].set_ylabel("node, by the mean date of its edges")
plt.show()

# %% [markdown]
# A dark cell is a month in which a person was on some email. Real people arrive and leave: see the
# white corners in the left panel. The plain null puts them on emails long before they arrived. The
# referee is right about sizes too: people differ in the mean size of their emails much more than
# they do in the null.


# %%
def spread_of_sizes(G: hcm.Hypergraph) -> float:
    """Each node has a mean size of its edges. How wide is the middle half of those means?"""
    low, high = np.quantile(G.incidence_matrix() @ G.sizes / G.degrees, [0.25, 0.75])
    return float(high - low)


print(f"spread of mean sizes: {spread_of_sizes(H):.2f}, by chance {spread_of_sizes(plain):.2f}")

# %% tags=["check"]
# People differ more in their sizes, and are active in fewer months, than the plain null has it.
if AS_WRITTEN:
    assert spread_of_sizes(H) > 1.3 * spread_of_sizes(plain)
    assert np.count_nonzero(seen) < 0.8 * np.count_nonzero(activity(plain, months))

# %% [markdown]
# ## A stratified null randomizes each stratum by itself
#
# Cut the hypergraph into its strata, randomize each by itself, and
# put the pieces back together.


# %%
def naive_stratified_sample(H: hcm.Hypergraph, labels: np.ndarray) -> hcm.Hypergraph:
    """Run a chain on each stratum, and return each edge to its place."""
    edges, rng = list(H.edges), np.random.default_rng(SEED)
    for label in np.unique(labels):
        chain = hcm.Chain(H.select(labels == label), "stub", rng=rng)
        chain.advance(100)
        for place, edge in zip(np.flatnonzero(labels == label), chain.state.edges, strict=True):
            edges[place] = edge
    return hcm.Hypergraph(edges, nodes=H.nodes)


# %% [markdown]
# The library does this when given `strata=`: the word `"size"`, the name of a column of
# `H.edge_data`, or a label for each edge. Both versions change the hypergraph, and keep every cell
# of the calendar.

# %%
samples = {
    "by hand": naive_stratified_sample(H, months),
    "by hcm": next(hcm.sample(H, 1, "stub", strata="month", **RUN)),
}
facts = pd.DataFrame(
    {"differs from the data": G != H, "same calendar": activity(G, months).equals(seen)}
    for G in samples.values()
).set_axis(list(samples))
facts

# %% tags=["check"]
# Both change the hypergraph, and keep the calendar.
assert facts.all(axis=None)

# %% [markdown]
# ## Sizes and months explain a quarter of two findings
#
# We start with the two statistics in which repeats count. One is the assortativity. The other is
# the number of **large overlaps**, by which we mean pairs of edges that share three nodes or more.
# We stratify by size, then month, then both.
#
# The stub-labeled model gives our answer. We run the vertex-labeled model beside it, because strata
# have a surprising effect on that model.

# %%
STRATA = {
    "plain": None,
    "size": "size",
    "month": "month",
    "size and month": [f"{size} in {month}" for size, month in zip(H.sizes, months, strict=True)],
}
STATISTICS = {
    "assortativity": hcm.assortativity,
    "large overlaps": lambda G: hcm.intersection_counts(G)[3:].sum(),
}

# %%
tests = {
    (model, null): hcm.null_test(H, STATISTICS, model, strata=strata, n_samples=N_SAMPLES, **RUN)
    for model in MODELS
    for null, strata in STRATA.items()
}

# %% tags=["check"]
# Every run can be trusted.
if AS_WRITTEN:
    assert all(test.converged for test in tests.values())

# %%
draws = pd.concat(
    pd.DataFrame(test.null_distribution).assign(model=model, null=null)
    for (model, null), test in tests.items()
).reset_index(drop=True)

figure, axes = plt.subplots(1, 2, figsize=(8.5, 3.4), sharey=True)
look = {"hue": "model", "palette": hcm.plot.COLORS, "dodge": 0.3 if len(MODELS) > 1 else False}
for ax, (name, statistic) in zip(axes, STATISTICS.items(), strict=True):
    sns.pointplot(draws, x=name, y="null", errorbar=("pi", 95), ls="", ms=4, ax=ax, **look)
    ax.axvline(statistic(H), color=hcm.plot.COLORS["observed"], linestyle="--", label="observed")
    ax.locator_params(axis="x", nbins=4)
    ax.get_legend().remove()
axes[0].set_ylabel("strata")
figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
plt.show()

# %% [markdown]
# Each point is a null's mean, with a bar (sometimes too short to see) over 95% of its samples. Read
# down each panel, and see whether the points approach the dashed line. The table gives the share of
# the plain null's gap that is *left*, so 100% means that the strata explain nothing. (We will come
# back to the values over 100%.)

# %%
gaps = pd.DataFrame(
    {key: pd.Series(test.observed) - pd.Series(test.mean) for key, test in tests.items()}
).T
left = gaps.div(gaps.xs("plain", level=1), level=0)
left.map("{:.0%}".format)

# %% tags=["check"]
# The claims of the next paragraph.
if AS_WRITTEN:
    for model in MODELS:
        assert all(z > 10 for z in tests[model, "size and month"].zscore.values())
    assert np.allclose(left.loc["stub", "size and month"], [0.75, 0.75], atol=0.06)

# %%
tests[MODELS[0], "size and month"].to_frame()[["observed", "mean", "std", "zscore"]].round(2)

# %% [markdown]
# The referee is partly right. In the stub-labeled rows, sizes and months together explain about a
# quarter of the assortativity and of the large overlaps. But under either model, both are still
# over ten standard deviations above chance.
#
# ## Repeats and sizes explain most of the low clustering
#
# Chapter 7 found one dull explanation for Enron's low clustering: three quarters of the gap goes
# once we drop the repeats. So we take the distinct groups and the simple model, and see if size
# strata explain the rest.
#
# We can't hold the months fixed here. A group that was written to in twenty different months is now
# one edge, and it has no one date.

# %%
versions = {
    "with repeats (stub)": (H, "stub", None),
    "each group once (simple)": (H.distinct(), "simple", None),
    "each group once, in size strata": (H.distinct(), "simple", "size"),
}
closure = [
    hcm.null_test(G, hcm.clustering, model, strata=strata, n_samples=N_SAMPLES, **RUN)
    for G, model, strata in versions.values()
]
deficit = pd.DataFrame(
    {"null mean": test.mean, "gap": test.observed - test.mean, "z": round(test.zscore)}
    for test in closure
).set_axis(list(versions))
deficit.round(3)

# %% tags=["check"]
# Repeats close three quarters of the gap, and sizes nearly half of the rest.
if AS_WRITTEN:
    first, second, third = deficit.gap
    assert all(test.converged for test in closure) and closure[-1].zscore < -3
    assert 0.2 < second / first < 0.3 and 0.5 < third / second < 0.62
    assert 0.11 < third / first < 0.17

# %% [markdown]
# Sizes explain nearly half of the gap that the repeats had left. Together, the two explain about
# six sevenths of the first row's gap. A small gap remains, and chapter 3 warns that dropping copies
# can cause part of it.
#
# ## A stricter null can be farther away
#
# Now for the values over 100%. Under the vertex-labeled
# model, the gap in assortativity *grows* as we hold more fixed. How can a null that knows more
# about the data be farther from it?
#
# [Chapter 8](08_assortativity.ipynb) showed why the plain vertex-labeled null is assortative: its
# samples repeat a few 2-edges between hubs hundreds of times. Strata hinder that in two ways. With
# size strata, a hub keeps its number of 2-edges, so it can't move its other stubs into them. With
# month strata, equal edges count as copies only if they are in the same month. Twenty copies in one
# stratum multiply a hypergraph's weight by $20!$, but one copy in each of twenty months leaves its
# weight unchanged.
#
# That second effect has nothing to do with *real* months. So we run a **placebo**: the same month
# labels, shuffled among the emails so that they mean nothing. Whatever the placebo changes is due
# only to cutting the data into strata.

# %%
placebo = np.random.default_rng(SEED).permutation(months)
for model in MODELS:
    test = hcm.null_test(H, STATISTICS, model, strata=placebo, n_samples=N_SAMPLES, **RUN)
    tests[model, "shuffled month"] = test

shown = [(model, null) for model in MODELS for null in ("plain", "shuffled month", "month")]
means = pd.DataFrame({key: tests[key].mean for key in shown}).T
means.round({"assortativity": 3, "large overlaps": 0})

# %% tags=["check"]
# The placebo moves only the vertex-labeled null, and real months add to both.
if AS_WRITTEN:
    assert all(test.converged for test in tests.values())
    rho = means["assortativity"]
    assert left.loc[("vertex", "size and month"), "assortativity"] > 3
    assert rho["vertex", "plain"] - rho["vertex", "shuffled month"] > 0.2
    assert abs(rho["stub", "plain"] - rho["stub", "shuffled month"]) < 0.02
    for model in MODELS:
        by_time = means.loc[model, "month"] - means.loc[model, "shuffled month"]
        assert (by_time > [0.03, 0]).all()
    moved = means.loc["vertex"] - means.loc["vertex", "plain"]
    by_cutting = moved.loc["shuffled month"] / moved.loc["month"]
    assert by_cutting["large overlaps"] > 0.65
    # Without size strata, the five busiest nodes do move their stubs into 2-edges.
    hubs, free = np.argsort(H.degrees)[-5:], next(hcm.sample(H, 1, "vertex", **RUN))
    in_pairs = [activity(G, G.sizes).loc[hubs, 2].sum() for G in (H, free)]
    assert in_pairs[1] > in_pairs[0]

# %% [markdown]
# Meaningless strata leave the stub-labeled null almost where it was, but take away most of the
# vertex-labeled null's assortativity. They also raise its large overlaps most of the way to the
# value for real months. So under that model, you must compare real months with shuffled ones to
# learn what time explains. The two models then agree: real months move both statistics a little way
# towards the data.
#
# ## Strata can leave a statistic no room to vary
#
# [Chapter 9](09_intersections.ipynb) found blocks of edge sizes that overlap more than chance.
# Could size strata test those? Count the overlaps node by node. If a node is in five 3-edges and
# two 4-edges, it lies in the intersection of $5 \times 2 = 10$ pairs of a 3-edge and a 4-edge.
#
# In general, let $d_{vk}$ be the number of $k$-edges that hold node $v$, and $m_k$ the number of
# $k$-edges. For $k \ne l$, the mean intersection is
#
# $$\langle J \rangle_{kl} = \frac{1}{m_k m_l} \sum_v d_{vk} \, d_{vl},$$
#
# and there is a similar formula for $k = l$. Size strata keep every $d_{vk}$. So each of their
# samples must have *exactly* the data's mean intersections.

# %%
by_size = list(hcm.sample(H, 5, "stub", strata="size", **RUN))
change = max(np.nanmax(abs(hcm.mean_intersection(G) - hcm.mean_intersection(H))) for G in by_size)
print(f"The largest change in any mean intersection, over five samples: {change:.6f}")

# %% tags=["check"]
# The samples differ from the data, and their mean intersections don't.
assert H not in by_size and change < 1e-9

# %% [markdown]
# The gap is zero, but that explains nothing: it would be zero for any data. The blocks show only
# who takes part in emails of which size, and can't tell a habit from one list that is used 80
# times. The evidence that groups stick together is the number of large overlaps, which *can* vary
# under size strata, and stayed far above chance.
#
# ## What we learned
#
# - `strata=` turns a rival explanation into a null model. Report how much of the gap it closes, and
#   not only whether the result is still significant.
# - In email-Enron, sizes and months explain a quarter of the assortativity and of the large
#   overlaps. Repeats and sizes explain most of the low clustering.
# - A null that fixes your statistic can't test it.
# - A stricter null need not be closer to the data. Under the vertex-labeled model, time strata
#   change what counts as parallel, so run a placebo.
#
# ## Exercises

# %% [markdown]
# **1.** Why not hold everything fixed? Stratify email-Enron by year, month, day and hour. Under the
# stub-labeled model, follow the gap in assortativity, and the share of emails that are alone in
# their stratum.

# %%
# Your turn.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# As strata shrink, each email has fewer others with which to exchange nodes, and an email that is
# alone can't change at all. The gap shrinks, but in the end only because the null is turning into
# the data. Choose strata for a reason, not for their effect.
#
# </details>

# %% tags=["solution"]
enron, finer, runs = hcm.datasets.load("email-Enron"), pd.DataFrame(index=["gap", "alone"]), []
for name, unit in {"year": "Y", "month": "M", "day": "D", "hour": "h"}.items():
    labels = enron.edge_data["time"].astype(f"datetime64[{unit}]").astype(str)
    test = hcm.null_test(enron, hcm.assortativity, "stub", strata=labels, n_samples=100, **RUN)
    runs.append(test)
    alone = (pd.Series(labels).value_counts() == 1).sum() / enron.n_edges
    finer[name] = test.observed - test.mean, alone
finer.round(3)

# %% tags=["check"]
# The gap shrinks with the strata.
assert all(run.converged for run in runs)
assert finer.loc["gap"].abs().is_monotonic_decreasing and finer.loc["alone", "hour"] > 0.1

# %% [markdown]
# **2.** Build a hypergraph whose only structure is time: two generations of 30 people, each meeting
# in random groups of three. Show that the plain null finds it clustered, and the stratified null
# does not.

# %%
# Your turn.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Clustering ignores repeats, so we use `distinct()` and the simple model. Each generation has only
# 30 people, so its wedges close more often than they would among all 60 people. Given the
# generations, nothing is left to find.
#
# </details>

# %% tags=["solution"]
rng = np.random.default_rng(SEED)
generation = np.repeat([0, 1], 80)
trios = [30 * g + rng.choice(30, 3, replace=False) for g in generation]
G = hcm.Hypergraph(trios, edge_data={"generation": generation}).distinct()
found = {
    null: hcm.null_test(G, hcm.clustering, "simple", strata=strata, **RUN)
    for null, strata in {"plain": None, "by generation": "generation"}.items()
}
pd.concat({null: test.to_frame().iloc[:, :5] for null, test in found.items()}).round(3)

# %% tags=["check"]
# Only the plain null raises an alarm.
assert all(test.converged for test in found.values())
assert found["plain"].zscore > 5 and abs(found["by generation"].zscore) < 3.5

# %% [markdown]
# ## An open problem
#
# Months have sharp ends, and lives don't: an email of 31 May may exchange nodes with one of 1 May,
# and not with one of 1 June. Define a null in which a node's stubs may move only a short way in
# time. What is its space, which moves connect it, and can you show that your sampler is uniform on
# it?
#
# Next: [12. Who goes together?](12_who_goes_together.ipynb), which names the pairs behind a
# finding.
