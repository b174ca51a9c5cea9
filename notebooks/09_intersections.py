# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 9. Intersections
#
# **Do the same people meet again and again?** Yes, far more than chance. At Enron, pairs of emails
# that share three addresses or more are over twenty times as common as in a random hypergraph.
# Seven other data sets show an excess too.
#
# We first count such overlaps, and test them by sampling. Then we meet a formula that needs no
# samples. It is good for small edges, but on Enron's email it can be a million times too high, and
# there we differ from the paper.
#
# This chapter builds on the stubs of [chapter 4](04_stub_matching.ipynb), and repeats an analysis
# of Chodrow (2020) on the data of [chapter 7](07_triadic_closure.ipynb).

# %%
from itertools import combinations
from math import ceil, comb, factorial

import charts
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import play
from matplotlib.figure import Figure

import hcm

plt.rcParams.update(hcm.plot.STYLE)

# %%
DATA = "email-Enron"  # to sample
FULL_DATA = ["email-Enron", "email-Eu", "contact-high-school", "NDC-classes"]  # for the formula
FULL_DATA += ["congress-bills", "tags-ask-ubuntu", "threads-math-sx", "publications"]
WITH_GEOLOGY = False  # True downloads coauth-MAG-Geology, and adds it to those
N_SAMPLES = 200
SEED = 0
RUN = {"rng": SEED, "progress": False}  # for every run; True shows progress bars

# %% tags=["check"]
# Claims about particular results are checked only for these settings, with any seed.
AS_WRITTEN = (DATA, WITH_GEOLOGY, N_SAMPLES) == ("email-Enron", False, 200)
AS_WRITTEN &= len(FULL_DATA) == 8 and {"email-Enron", "publications"} <= set(FULL_DATA)

# %% [markdown]
# ## Intersections show whether groups stay together
#
# Six people hold four meetings of three, and each person goes to two. Here are two ways in which
# that could happen.
#
# - **Fixed teams:** ABC, ABC, DEF, DEF.
# - **Changing partners:** ABC, ADE, BDF, CEF.
#
# The degrees and sizes are the same, so those can't tell the two apart. But compare the meetings
# two at a time. With fixed teams, two meetings share all three people or none. With changing
# partners, any two meetings share exactly one person.
#
# The **intersection** of two edges is the set of nodes that they share, and we write $J$ for its
# size. Let us count the pairs of edges that have each value of $J$. Copies count as separate edges.


# %%
def naive_counts(H: hcm.Hypergraph) -> np.ndarray:
    """How many pairs of edges share 0, 1, 2, ... nodes."""
    shared = [len(a & b) for a, b in combinations(map(set, H.edges), 2)]
    return np.bincount(shared, minlength=H.sizes.max() + 1)


words = {"fixed teams": "ABC ABC DEF DEF", "changing partners": "ABC ADE BDF CEF"}
clubs = {name: hcm.Hypergraph(map(list, text.split())) for name, text in words.items()}
pd.DataFrame({name: naive_counts(G) for name, G in clubs.items()}).rename_axis("nodes shared").T

# %% tags=["check"]
# The counts are as the text says, and the library agrees with our version.
assert [naive_counts(G).tolist() for G in clubs.values()] == [[4, 0, 0, 2], [0, 6, 0, 0]]
women = hcm.datasets.load("southern-women")
by_us, by_hcm = naive_counts(women), hcm.intersection_counts(women)
assert np.array_equal(np.trim_zeros(by_us, "b"), np.trim_zeros(by_hcm, "b"))

# %% [markdown]
# Divide those counts by the number of pairs, and we have the **intersection profile**: $r(j)$ is
# the share of all pairs of edges that have $J = j$. Many large intersections are a sign of groups
# that stay together.
#
# ## Enron's email has far more large intersections than chance
#
# email-Enron has 59 million pairs of edges, which is too many for our function. The library gets
# the same counts without visiting each pair.
#
# Meeting again is the very pattern that we are testing, so repeats count, and the rule of
# [chapter 3](03_two_models.ipynb) gives the stub-labeled model. We also run the vertex-labeled
# model, as the paper does.

# %%
H = hcm.datasets.load(DATA)
statistics = {
    "counts": hcm.intersection_counts,
    "mean": lambda G: hcm.mean_intersection(G)[:9, :9],  # for the next section
}
tests = {
    model: hcm.null_test(H, statistics, model, n_samples=N_SAMPLES, **RUN)
    for model in ("stub", "vertex")
}


def pooled(counts: np.ndarray) -> pd.Series:
    """The counts for j = 1 to 6, and then all the rest together."""
    return pd.Series(dict(enumerate(counts[1:7], start=1)) | {"7 or more": counts[7:].sum()})


null = tests["stub"]["counts"]
_, ax = plt.subplots(figsize=(7, 3.8))
charts.times_chance(ax, pooled(null.observed), pooled(null.mean), "stub")
ax.set(xlabel="nodes in common, j", ylabel="pairs of edges")
ax.set_title(f"{DATA}: how many times as often as chance two edges overlap", fontsize="medium")
plt.show()

# %% [markdown]
# The vertical axis is logarithmic, so an arrow's length shows a ratio. From $j = 3$ on, the data
# has over ten times as many pairs as chance. The same groups do meet again, and the vertex-labeled
# model says so too.
#
# But look at $j = 1$. The data has *fewer* pairs that share exactly one node than chance gives.

# %% tags=["check"]
# Under both models, single overlaps are too few and large ones ten times too many.
if AS_WRITTEN:
    assert round(comb(H.n_edges, 2), -6) == 59e6
    for test in tests.values():
        seen, chance = test["counts"].observed, test["counts"].mean
        assert test.converged and test["counts"].zscore[1] < -5
        assert (pooled(seen) > 10 * pooled(chance)).iloc[2:].all()
        assert seen[3:].sum() > 20 * chance[3:].sum()

# %% [markdown]
# ### The degrees fix the total overlap
#
# That shortage is not a separate finding. Go back to the six people, and add up the sizes of all
# the intersections. Call that sum the **total overlap**. The fixed teams give $3 + 3 = 6$. The
# changing partners give six times 1, which is 6 again. It must be so: each person is in two
# meetings, and so lies in exactly one intersection.
#
# > **Theorem (total overlap).** In any hypergraph, if $\text{count}(j)$ pairs of edges share $j$
# > nodes, then
# >
# > $$\sum_j j \cdot \text{count}(j) = \sum_v \binom{d_v}{2}.$$
#
# *Why.* Both sides count the ways to pick two edges and a node that they share. The left side goes
# through the pairs of edges. The right side goes through the nodes: a node of degree $d_v$ lies in
# the intersection of $\binom{d_v}{2}$ pairs of edges.

# %%
counts = hcm.intersection_counts(H)
sides = np.arange(len(counts)) @ counts, sum(comb(d, 2) for d in H.degrees)
print(f"{sides[0]:,} on the left, {sides[1]:,} on the right")

# %% tags=["check"]
# The theorem holds exactly.
assert sides[0] == sides[1]

# %% [markdown]
# The right side depends only on the degrees, so every sample has the *same total overlap* as the
# data. If the data has more large intersections than a sample, it must have fewer small ones.
#
# ## Two families of emails keep to themselves
#
# Which emails overlap? We can sort the pairs of edges by their two sizes. The **mean intersection**
# $\langle J \rangle_{kl}$ is the mean of $J$ over all pairs of a $k$-edge and an $l$-edge. Each
# square below shows the data's mean intersection, divided by the null's. We stop at size 8, since
# larger emails are few.

# %%
ratios = {model: test["mean"].observed / test["mean"].mean for model, test in tests.items()}
families = [range(3, 6), range(7, 9)]
_, ax = plt.subplots(figsize=(5.8, 4.6))
charts.blocks(ax, ratios["stub"], families)
ax.set_title("red: edges of these two sizes overlap more than chance", fontsize="medium")
plt.show()

# %% [markdown]
# We have framed two red blocks: emails with 3 to 5 addresses, and those with 7 or 8. Where a size
# from one family meets a size from the other, the squares are blue. So each family overlaps with
# itself, and avoids the other. (The red square at size 1 says that one-address emails favour a few
# addresses.)
#
# The paper's Figure 3(a) finds the same blocks under the vertex-labeled model, and so do we.
# (Chodrow counts size 6 with the first.) But a block need not be a broad pattern. Of the 123 emails
# with seven addresses, 80 have the *same* seven. [Chapter 11](11_stricter_nulls.ipynb) returns to
# what such a map can show.

# %% tags=["check"]
# Under both models, the two blocks are red, and what lies between them is blue on the whole.
if AS_WRITTEN:
    middling, large = slice(3, 6), slice(7, 9)
    for ratio in ratios.values():
        assert ratio[middling, middling].min() > 1 and ratio[large, large].min() > 1
        assert np.median(ratio[middling, large]) < 1
    assert ratios["stub"][middling, large].max() < 0.6 and np.bincount(H.sizes)[9:].max() <= 25
    sevens = pd.Series(H.select(H.sizes == 7).edges)
    assert ratios["stub"][1, 1] > 2
    assert (len(sevens), sevens.value_counts().max()) == (123, 80)

# %% [markdown]
# ## A formula gives the profile without sampling
#
# Sampling takes time on millions of edges. For the stub-labeled model, we can estimate the profile
# from the degrees and sizes alone.
#
# Start with numbers. Take 100 nodes of degree 3, so that there are 300 stubs. Pick one place in
# each of two edges. Whichever stub is in the first place, its node has 2 other stubs among the
# remaining 299. So the two places **match**, or hold the same node, with a chance of about 2/300,
# or 1/150. With unequal degrees, we count in the same way. There are about $(\sum_v d_v)^2$ ways to
# fill the two places with stubs, and in $d_v (d_v - 1)$ of them both stubs belong to node $v$. So
# the chance of a match is about
#
# $$\theta = \frac{\sum_v d_v (d_v - 1)}{\left(\sum_v d_v\right)^2}.$$
#
# Now let the two edges have 3 and 4 places. For them to share one node, one of the
# $3 \times 4 = 12$ pairs of places must match. That has a chance of about $12 \theta = 0.08$.
#
# For them to share two nodes, we choose two places in the first edge (3 ways) and two in the second
# (6 ways), and pair them up (2 ways). Both pairs must match, which has a chance of about
# $\theta^2$. That makes $36 \theta^2 = 0.0016$.
#
# Write $r_{kl}(j)$ for the share of pairs of a $k$-edge and an $l$-edge that have $j$ nodes in
# common.
#
# > **Theorem (intersections).** Fix $k$, $l$ and $j$, and let the number of nodes $n$ grow while
# > the degrees stay bounded. In the stub-labeled model,
# >
# > $$r_{kl}(j) \approx j! \binom{k}{j} \binom{l}{j} \theta^j,$$
# >
# > with a relative error that shrinks like $1/n$. (Theorem 3 of Chodrow, 2020.)
#
# *Why.* There are $\binom{k}{j} \binom{l}{j}$ ways to choose $j$ places in each edge, and $j!$ ways
# to pair them up. Among many nodes, the matches are nearly independent, so all $j$ pairs match with
# a chance of about $\theta^j$. We have ignored the possibility that further places match too. But
# $\theta$ shrinks like $1/n$, so that is rarer by a factor of about $n$.


# %%
def formula(H: hcm.Hypergraph, k: int, l: int) -> list[float]:
    """The approximate chance that a k-edge and an l-edge share 0, 1, 2, ... nodes."""
    d = H.degrees
    theta = (d * (d - 1)).sum() / d.sum() ** 2
    return [factorial(j) * comb(k, j) * comb(l, j) * theta**j for j in range(min(k, l) + 1)]


# %% tags=["check"]
# The library has the same formula.
assert np.allclose(formula(women, 4, 6), hcm.approximate_profile(women, sizes=(4, 6)))
assert np.allclose(formula(hcm.from_sequences([3] * 100, [3] * 100), 3, 4)[1:3], [0.08, 0.0016])

# %% [markdown]
# Does the error shrink as promised? Let half of the nodes have degree 6 and half degree 18, and let
# every edge have four nodes. We compare the formula with sampling, and double $n$ again and again.

# %%
runs = []


def relative_error(n: int) -> pd.Series:
    """By what share the formula exceeds the sampled profile, at j = 1 and j = 2."""
    G = hcm.from_sequences([6, 18] * (n // 2), [4] * (3 * n))
    test = hcm.null_test(G, hcm.intersection_profile, "stub", n_samples=4000, **RUN)
    runs.append(test)
    return pd.Series(hcm.approximate_profile(G)[1:3] / test.mean[1:3] - 1, index=["j = 1", "j = 2"])


errors = pd.DataFrame({n: relative_error(n) for n in (20, 40, 80, 160, 320)}).T

# %%
ax = errors.plot(style=["o-", "s-"], color=["black", "0.5"], loglog=True)
ax.plot(errors.index, 5 / errors.index, ":", color="0.5", label="slope of 1/n")
ax.set(xlabel="number of nodes, n", ylabel="relative error of the formula")
ax.set_xticks(errors.index, errors.index)
ax.tick_params(axis="x", which="minor", bottom=False, labelbottom=False)
ax.legend()
plt.show()

# %% tags=["check"]
# The errors are positive, and over the last three points they fall like 1/n.
slopes = np.polyfit(np.log(errors.index[-3:]), np.log(errors.tail(3)), 1)[0]
assert np.allclose(slopes, -1, atol=0.25) and (errors > 0).all(axis=None)

# %% [markdown]
# Both lines become parallel to the dotted one: with twice the nodes, the error is half as large.
#
# ## Large edges make the formula too high
#
# The theorem is about many nodes and small edges. email-Enron has just 143 nodes, and some large
# emails. Here is the formula beside the sampled null, for two emails of one size.
#
# **Try** raising the size from 2 to 10. **Notice** that the first dot starts on its bar, and climbs
# away as overlaps become common. From size 8 it is above 1, where no probability can be.

# %%
enron = hcm.datasets.load("email-Enron")
samples = list(hcm.sample(enron, 100, "stub", **RUN))


def compare(k: int) -> pd.DataFrame:
    """The formula beside what sampling finds, by j, for two edges of size k."""
    edges = [G.select(G.sizes == k) for G in samples]
    chance = np.mean([hcm.intersection_profile(G) for G in edges], axis=0)
    moments = [sum(comb(J, j) * p for J, p in enumerate(chance)) for j in range(len(chance))]
    columns = {"P(J = j)": chance, "mean of C(J, j)": moments, "formula": formula(enron, k, k)}
    return pd.DataFrame(columns).rename_axis("j")


tables = {k: compare(k) for k in range(2, 11)}


def at_size(figure: Figure, k: int) -> str:
    ax, table = figure.add_subplot(xlim=(0.4, 6.6), ylim=(0, 1.9)), tables[k].loc[1:6]
    ax.bar(table.index, table["P(J = j)"], color=hcm.plot.COLORS["stub"], label="sampled null")
    ax.plot(table["formula"], "o--", color=hcm.plot.COLORS["approximation"], label="formula")
    ax.axhline(1, color="0.8", linewidth=1, zorder=0)
    ax.set(xlabel="nodes in common, j", ylabel="probability", title=f"two emails of size {k}")
    ax.legend(loc="upper right")
    return f"At j = 1: sampled {table['P(J = j)'][1]:.2f}, formula {table['formula'][1]:.2f}."


play.show(
    at_size,
    "The formula and the sampled null, which agree for small emails and part for large ones.",
    figsize=(5.5, 3.4),
    k=play.Slider(list(tables), "size of both emails", start=8),
)

# %% [markdown]
# Our argument counted the ways in which $j$ places can match, and never asked that the *other*
# places differ. Suppose that two edges share three nodes. At $j = 1$, the formula counts that pair
# of edges three times, once for each shared node. At $j = 2$, it counts them three times again,
# once for each two of the shared nodes. It should have counted them only at $j = 3$.
#
# In general, a pair that shares $J$ nodes is counted $\binom{J}{j}$ times. So the formula really
# estimates the mean of $\binom{J}{j}$. That is close to the probability that $J = j$ only if larger
# intersections are rare. At $j = 0$, the formula always gives 1.

# %%
pd.concat({f"size {k}": tables[k].head(3) for k in (2, 10)}).round(3)

# %% tags=["check"]
# The formula is good for small edges. For large ones it passes 1, and is nearer the middle column.
small, large = tables[2].loc[1], tables[10].loc[1]
assert abs(small["formula"] / small["P(J = j)"] - 1) < 0.05
assert tables[7]["formula"][1] < 1 < tables[8]["formula"][1]
assert large["formula"] > max(1, 3 * large["P(J = j)"])
assert 1 < large["formula"] / large["mean of C(J, j)"] < 1.3

# %% [markdown]
# For two 2-edges, the formula is within a few percent at $j = 1$. For two 10-edges, it is much
# nearer to the middle column, the mean of $\binom{J}{j}$. It is too high even for that, because it
# treats the places as independent. That lets a hub fill several places in one edge, which no sample
# does.
#
# ### On Enron's whole profile, we differ from the paper
#
# `hcm.approximate_profile` averages the formula over all the pairs of sizes in a hypergraph.
# Chodrow draws the formula beside email-Enron's sampled profile in his Figure 3(b), and reports
# "excellent qualitative agreement". We don't find that. Here is the same comparison, with all the
# emails, and without the two largest, which have 36 and 37 addresses.

# %%
versions = {"all emails": enron, "without the two largest": enron.select(enron.sizes <= 25)}
too_high = {}
_, axes = plt.subplots(1, 2, figsize=(9, 3.5), sharex=True, sharey=True)
for ax, (title, G) in zip(axes, versions.items(), strict=True):
    test = hcm.null_test(G, hcm.intersection_profile, "stub", n_samples=N_SAMPLES, **RUN)
    runs.append(test)
    sampled, predicted = pd.Series(test.mean[:13]), hcm.approximate_profile(G)[:13]
    sampled = sampled.where(sampled > 0)  # A gap means that no sample had such a pair.
    ax.semilogy(sampled, "o-", color=hcm.plot.COLORS["stub"], label="sampled null")
    ax.semilogy(predicted, "--", color=hcm.plot.COLORS["approximation"], label="formula")
    ax.set(title=title, xlabel="nodes in common, j")
    too_high[title] = predicted / sampled
axes[0].set_ylabel("share of pairs of edges")
axes[0].legend(loc="lower left")
plt.show()

too_high = pd.DataFrame(too_high).T.rename_axis(columns="formula / sampled, at j =")
too_high[[1, 2, 3, 4, 5, 6]].map("{:,.1f}".format)

# %% tags=["check"]
# The formula is close up to j = 2, and its hump is the work of two emails.
assert sorted(enron.sizes[enron.sizes > 25]) == [36, 37]
if AS_WRITTEN:
    whole, trimmed = too_high.to_numpy()
    assert all(run.converged for run in runs)
    assert max(whole[1:3]) < 1.35 and whole[4] > 20 and whole[11] > 1e6
    assert min(trimmed[1:7]) > 1 and max(trimmed[1:7]) < 10
assert (np.diff(hcm.approximate_profile(versions["without the two largest"])) < 0).all()

# %% [markdown]
# The two agree up to $j = 2$. Past $j = 4$ the formula *rises*, and at $j = 11$ it is over a
# million times too high. Without those two emails, the curves do have one shape, as the paper says,
# though the formula still drifts above the null. We don't know why the paper's figure differs.
# The rise is no fault in the theorem, which never promised anything for two edges that each
# hold a quarter of the nodes.
#
# ## Seven more data sets have too many large intersections
#
# Every large error that we have seen made the formula too high. So if data has far *more* large
# intersections than the formula, we may trust the excess. If it has fewer, that shows nothing, and
# we must sample.
#
# The formula costs next to nothing, so we can use all of each data set, as the paper's Figure 4
# does. Two are not in chapter 7. In contact-high-school, an edge is a group of students who were
# near one another (Mastrandrea, Fournet and Barrat, 2015). In NDC-classes, it holds the class
# labels of one drug. Benson and others (2018) prepared both, and also the tags and threads, which
# come from Stack Exchange.

# %%
names = [*FULL_DATA, "coauth-MAG-Geology"] if WITH_GEOLOGY else FULL_DATA
full = {name: hcm.datasets.load(name, full=True) for name in names}
profiles = {name: hcm.intersection_profile(G) for name, G in full.items()}
formulas = {name: hcm.approximate_profile(G) for name, G in full.items()}

# %%
excess = pd.Series({name: profiles[name][4] / formulas[name][4] for name in names})
n_rows = ceil(len(names) / 4)
figure, grid = plt.subplots(n_rows, 4, figsize=(10.5, 2.7 * n_rows))
for ax, name in zip(grid.flat, names, strict=False):
    hcm.plot.profile(profiles[name], approximation=formulas[name], ax=ax)
    ax.get_legend().remove()
    ax.vlines(4, formulas[name][4], profiles[name][4], color="0.75", linewidth=3, zorder=0)
    ax.set_ylim(bottom=min(ax.get_ylim()[0], formulas[name][4] / 4))
    ax.set_title(f"{name}\n× {excess[name]:,.0f} at j = 4", fontsize="medium")
    ax.set(xlabel="", ylabel="")
for ax in grid.flat[len(names) :]:
    ax.remove()
keys, _ = grid.flat[0].get_legend_handles_labels()
figure.legend(keys, ["observed", "formula"], loc="outside upper center", ncols=2)
figure.supxlabel("nodes in common, j", fontsize="medium")
figure.supylabel("share of pairs of edges", fontsize="medium")
plt.show()

# %% tags=["check"]
# The claims of the next paragraph.
if AS_WRITTEN:
    assert (excess.drop("email-Enron") > 5).all() and (excess > 1e6).sum() == 2
    assert (profiles["email-Enron"][5:13] < formulas["email-Enron"][5:13]).all()

# %% [markdown]
# Each grey bar is the gap at $j = 4$, and its title gives the ratio. Seven of the eight data sets
# have at least five times too many such pairs, and two have a million times too many. The exception
# is email-Enron, where the formula's hump hides the excess that sampling showed us.
#
# ## What we learned
#
# - The intersection profile shows whether groups stay together, which degrees and sizes can't. In
#   all eight data sets, they do.
# - The degrees fix the total overlap, so more large intersections mean fewer small ones.
# - A formula gives the stub-labeled profile without sampling, if intersections are rare.
# - It really estimates the mean of $\binom{J}{j}$, so large edges and hubs make it too high. Use it
#   for small sizes, and check it against a few samples.
#
# ## Exercises
#
# **1.** Are Enron's large intersections only the same lists of addresses, used again? Keep one copy
# of each edge, and test the number of pairs that share three nodes or more.

# %%
# Your turn.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# No. We now ask only which groups ever formed, so we use the simple model. Groups that are similar
# without being equal are also well above chance.
#
# </details>


# %% tags=["solution"]
def large_overlaps(G: hcm.Hypergraph) -> int:
    return hcm.intersection_counts(G)[3:].sum()


once = hcm.null_test(enron.distinct(), large_overlaps, "simple", **RUN)
once.to_frame()[["observed", "mean", "std", "zscore"]].round(1)

# %% tags=["check"]
# The distinct groups have over twice the large overlaps of chance.
assert once.converged and once.observed > 2 * once.mean

# %% [markdown]
# **2.** The formula's overcounting can be undone. For two 3-edges, write $a_i$ for the mean of
# $\binom{J}{i}$, and $p_j$ for the probability that $J = j$. Then $a_3 = p_3$ and
# $a_2 = p_2 + 3 p_3$, so $p_2 = a_2 - 3 a_3$. In general,
# $p_j = \sum_{i \ge j} (-1)^{i-j} \binom{i}{j} a_i$. Try that correction on the formula, for two
# 3-edges of email-Enron.

# %%
# Your turn.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It repairs $j = 0$, and removes most of the error at $j = 1$.
#
# </details>

# %% tags=["solution"]
table = tables[3].drop(columns="mean of C(J, j)")
a = table["formula"]
table["corrected"] = [
    sum((-1) ** (i - j) * comb(i, j) * a[i] for i in range(j, 4)) for j in range(4)
]
table.round(5)

# %% tags=["check"]
# The correction at least halves the first two errors.
error = table[["formula", "corrected"]].sub(table["P(J = j)"], axis=0).abs()
assert (error["corrected"] < error["formula"] / 2)[:2].all()

# %% [markdown]
# ## An open problem
#
# The formula lets a hub fill two places in one edge, and speaks only for the stub-labeled model.
# Find one that stays a probability for edges of 30 nodes among 143, and that is still quick on a
# million edges. Harder: find any formula for the vertex-labeled profile, in which copies of one
# edge overlap in full.
#
# Next: [10. Your own data](10_your_own_data.ipynb).
