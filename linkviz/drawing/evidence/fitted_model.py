"""A fitted link model in the form that its pictures need, and its soft memberships."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, UNASSIGNED, community_colours
from linkviz.drawing.scene import Overlay
from linkviz.methods.model.factors import Factors, relative_weights
from linkviz.methods.seeded_em import sparse_em

# Below this expected weight the model has next to nothing to say about a link.
FAINT = 1e-12
_LEAST_SHOWN = 0.02
_MOST_NOTED = 4
_SHADES = 4


@dataclass(frozen=True, eq=False)
class FittedModel:
    """Columns of `x` are in the order shown; nodes that the fit did not cover have empty rows."""

    network: Network
    links: IntArray  # the links that were fitted
    x: sparse.csr_array
    names: Sequence[str]
    colours: Sequence[str]
    stray_rates: FloatArray | float = 0.0
    weighted: bool = False

    @property
    def observed(self) -> FloatArray:
        """What each fitted link counted for: 1, or its weight on a scale with a mean of 1."""
        weights = relative_weights(self.network, self.weighted, self.links)
        return np.ones(len(self.links)) if weights is None else weights

    @property
    def omega(self) -> FloatArray:
        return np.square(self.x.sum(axis=0))

    @cached_property
    def expected(self) -> sparse.csr_array:
        """Fitted links by communities: X_iz·X_jz."""
        shared = sparse_em.shared_groups(self.network.links[self.links], self.x)
        products = self.x.data[shared.one] * self.x.data[shared.other]
        entries = products, (shared.links, self.x.indices[shared.one])
        return sparse.csr_array(entries, shape=(len(self.links), self.x.shape[1]))

    @property
    def rates(self) -> FloatArray:
        return self.expected.sum(axis=1) + self.stray_rates

    @property
    def shares(self) -> sparse.csr_array:
        """Fitted links by communities: the chance that the community made the link."""
        return sparse.diags_array(1 / self.rates) @ self.expected

    @cached_property
    def node_order(self) -> IntArray:
        """The fitted nodes, by the community that they have most links in, most important first."""
        nodes = np.flatnonzero(np.diff(self.x.indptr))
        links = self.x[nodes] @ sparse.diags_array(self.x.sum(axis=0))
        return nodes[np.lexsort((-links.max(axis=1).toarray().ravel(), links.argmax(axis=1)))]


def whole_model(result: Result) -> FittedModel:
    """The model of nmf, ball or seeded-em, with communities numbered and coloured as elsewhere."""
    evidence = result.evidence
    if isinstance(evidence, Factors):
        x, stray_rates = sparse.csr_array(evidence.x), 0.0
    else:
        x, stray_rates = sparse_em.propensities(evidence.counts), evidence.stray_rates
    dropped = np.setdiff1d(x.indices, result.own_labels)
    x = x[:, np.concatenate([result.own_labels, dropped])]
    x.sort_indices()
    names = [f"Community {c + 1}" for c in range(result.n_communities)]
    for index, name in result.names.items():
        names[index] = f"{index + 1} {name}"
    names += [f"Dropped {number + 1}" for number in range(len(dropped))]
    colours = community_colours(result) + [UNASSIGNED] * len(dropped)
    links = np.arange(result.network.n_links)
    weighted = result.parameters["weighted"]
    return FittedModel(result.network, links, x, names, colours, stray_rates, weighted)


def split_model(
    network: Network, links: IntArray, factors: Factors, weighted: bool = False
) -> FittedModel:
    """The two-community model of one piece of a bipartition."""
    x = np.zeros((network.n_nodes, 2))
    x[np.unique(network.links[links])] = factors.x
    names = ["Half A", "Half B"]
    return FittedModel(network, links, sparse.csr_array(x), names, PALETTE[:2], weighted=weighted)


def soft_overlay(model: FittedModel) -> Overlay:
    """Links in their likeliest community's colour, thinner and greyer the less sure it is."""
    network, shares, faint = model.network, model.shares, model.rates < FAINT
    likeliest, sureness = shares.argmax(axis=1), shares.max(axis=1).toarray().ravel()
    # Shade 0 is a toss-up or worse, and the last is all but certain.
    shades = np.rint(np.clip(2 * sureness - 1, 0, 1) * _SHADES).astype(np.int64)
    tints = {colour: _tints(colour) for colour in set(model.colours)}
    unexplained = 1 - shares.sum(axis=1)
    shares.data *= shares.data >= _LEAST_SHOWN
    shares.eliminate_zeros()

    colours: list[str | None] = [None] * network.n_links
    notes = ["Outside this split"] * network.n_links
    for row, (link, note) in enumerate(zip(model.links, _notes(shares, model.names), strict=True)):
        if sureness[row] > unexplained[row]:
            colours[link] = tints[model.colours[likeliest[row]]][shades[row]]
        if unexplained[row] >= _LEAST_SHOWN:
            note.append(f"stray {unexplained[row]:.0%}")
        notes[link] = ", ".join(note) + (" (the model barely reaches here)" if faint[row] else "")
    widths = np.full(network.n_links, 0.4)
    widths[model.links] = np.where(faint, 0.6, 0.6 + 1.2 * shades / _SHADES)

    ends = network.links[model.links].ravel()
    entries = np.ones(len(ends)), (ends, np.arange(len(ends)) // 2)
    pies = sparse.csr_array(entries, shape=(network.n_nodes, len(model.links))) @ shares
    pies.sort_indices()
    node_shares = sparse.diags_array(1 / np.maximum(pies.sum(axis=1), FAINT)) @ pies
    return Overlay(
        link_colours=colours,
        link_widths=widths,
        link_notes=notes,
        pies=pies,
        pie_colours=model.colours,
        node_notes=[", ".join(note) for note in _notes(node_shares, model.names)],
    )


def _tints(colour: str) -> list[str]:
    """From nearly grey to the colour itself."""
    grey, full = (np.array(list(bytes.fromhex(code[1:]))) for code in (UNASSIGNED, colour))
    mixes = grey + np.linspace(0.3, 1, _SHADES + 1)[:, None] * (full - grey)
    return ["#" + bytes(mix).hex() for mix in np.rint(mixes).astype(np.uint8)]


def _notes(shares: sparse.csr_array, names: Sequence[str]) -> list[list[str]]:
    entries = list(zip(shares.data.tolist(), shares.indices.tolist(), strict=True))
    rows = (sorted(entries[a:b], reverse=True) for a, b in pairwise(shares.indptr.tolist()))
    return [[f"{names[z]}: {share:.0%}" for share, z in row[:_MOST_NOTED]] for row in rows]
