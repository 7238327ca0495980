"""The evidence of LC and ELC: fitting the tree once, and cutting it any number of times."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.cover import Cover
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, Parameter
from linkviz.methods.tree import cuts
from linkviz.methods.tree.chain import chain_joins
from linkviz.methods.tree.curves import Curves, sweep
from linkviz.methods.tree.leaves import Leaves, density_terms, index_leaves
from linkviz.methods.tree.single import adjacent_joins, extended_joins
from linkviz.methods.tree.tree import Tree, build_tree
from linkviz.similarity.definitions import DECIMALS, Measure, relative_weights

_recent_curves = Memo[Curves](keep=8)


@dataclass(frozen=True, eq=False, repr=False)
class Dendrogram:
    tree: Tree
    measure: Measure  # the similarity that it was built on
    leaves: Leaves
    density_terms: FloatArray  # per branch, what it adds to partition density as one community

    def curves(self, network: Network, min_links: int) -> Curves:
        """The scores of cutting at each level, leaving out clusters under `min_links` links."""
        if network.n_links != self.tree.n_links:
            raise ValueError("this dendrogram was fitted to another network")

        def compute() -> Curves:
            weights = relative_weights(network) if self.measure.weighted else None
            return sweep(self.tree, self.leaves, self.density_terms, min_links, weights)

        return _recent_curves.get(self, min_links, compute)


def grow(network: Network, measure: Measure, linkage: str) -> Dendrogram:
    if linkage != "single":
        joins = chain_joins(network, measure, linkage)
    elif measure.kind == "jaccard":
        joins = adjacent_joins(network, measure)
    else:
        joins = extended_joins(network, measure)
    tree = build_tree(network.n_links, joins)
    del joins  # before the leaves are made, to keep the peak of memory down
    leaves = index_leaves(network, tree)
    terms = density_terms(network, tree, leaves, two_mode=measure.two_mode)
    return Dendrogram(tree, measure, leaves, terms)


def choose(
    network: Network,
    dendrogram: Dendrogram,
    *,
    cut: Any,
    n_communities: int | None,
    min_links: int,
    edits: tuple[int, ...],
) -> Cover:
    tree = dendrogram.tree
    if n_communities is not None or cut in ("eq", "density"):
        curves = dendrogram.curves(network, min_links)
        level = curves.best(cut) if n_communities is None else curves.nearest(n_communities)
        cut = curves.heights[level]
    if cut == "multilevel":
        merged, height = cuts.best_multilevel(tree, dendrogram.density_terms, min_links), None
    else:
        merged = tree.heights <= np.round(cut, DECIMALS)
        height = float(tree.heights[merged].max(initial=0))
    merged = cuts.edited(tree, merged, edits) if edits else merged
    labels = cuts.link_labels(tree, merged, min_links)
    return Cover(labels, details={"height": height, "merged": merged})


def tree_parameters(*, linkage: str, cut: str, min_links: int) -> tuple[Parameter, ...]:
    """The parameters that LC and ELC share, with a method's own defaults."""
    return (
        Parameter(
            "linkage",
            "Linkage",
            "How similar two clusters are: by their most similar pair of links (single), the mean "
            "of all pairs (average), the least similar pair (complete), or Ward's rule, whose "
            "heights can pass 1.",
            "choice",
            linkage,
            choices=("single", "average", "complete", "ward"),
        ),
        Parameter(
            "cut",
            "Cut",
            "Where to cut the tree: at a height, at the level with the greatest EQ or partition "
            "density, or each branch at its own best height for partition density (multilevel).",
            "float",
            cut,
            choices=("eq", "density", "multilevel"),
            refits=False,
            by_eye=True,
        ),
        Parameter(
            "n_communities",
            "Number of communities",
            "Cut at the level that comes nearest to this many communities, in place of `cut`.",
            "int",
            None,
            low=1,
            refits=False,
            by_eye=True,
            replaces=("cut",),
        ),
        Parameter(
            "min_links",
            "Fewest links",
            "A cluster with fewer links is not a community, and its links stay unassigned.",
            "int",
            min_links,
            low=1,
            refits=False,
        ),
        Parameter(
            "edits",
            "Edited branches",
            "Branches to toggle, in order, after the cut: a whole one is split, and any other is "
            "merged whole.",
            "indices",
            (),
            refits=False,
            by_eye=True,
            follows=("cut", "n_communities"),
        ),
        PRUNE,
    )
