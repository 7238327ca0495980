"""The generators by name, with their parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.errors import LimitError, ParameterError
from linkviz.core.network import Network
from linkviz.core.parameters import SEED, Parameter
from linkviz.experiments.generators import simple
from linkviz.experiments.generators.lfr import lfr

MAX_LINKS = 5_000_000


class Generated(NamedTuple):
    """A network with its known groups, and the figures that it really has."""

    network: Network
    groups: dict[str, frozenset[str]]
    degree: float
    mixing: float  # the share of links whose ends have no group in common


@dataclass(frozen=True)
class Generator:
    title: str
    summary: str
    citation: str
    draw: Callable[..., tuple[IntArray, sparse.csr_array]]
    parameters: tuple[Parameter, ...]
    swept: str  # the parameter that is most often varied, and values to try
    values: tuple[float, ...]

    def parameter(self, name: str) -> Parameter:
        known = {parameter.name: parameter for parameter in self.parameters}
        if name not in known:
            raise ParameterError(
                f"{self.title} has no parameter {name!r}. It takes: {', '.join(known)}."
            )
        return known[name]

    def suggested(self, name: str) -> list[float]:
        """Values to sweep a parameter over."""
        parameter = self.parameter(name)
        if name == self.swept:
            return list(self.values)
        values = [round(parameter.default * factor, 2) for factor in (0.5, 0.75, 1, 1.25, 1.5)]
        values = [round(value) for value in values] if parameter.kind == "int" else values
        return sorted({value for value in values if parameter.low <= value <= parameter.high})

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's checked value, with defaults filled in."""
        checked = {name: self.parameter(name).check(value) for name, value in given.items()}
        return {parameter.name: parameter.default for parameter in self.parameters} | checked


def _degree(default: float, high: float) -> Parameter:
    return Parameter("degree", "Mean degree", "Links per node.", "float", default, low=1, high=high)


def _whole(
    name: str, label: str, about: str, default: int, low: int, high: int = 10**6
) -> Parameter:
    return Parameter(name, label, about, "int", default, low=low, high=high)


def _share(name: str, label: str, about: str, default: float) -> Parameter:
    return Parameter(name, label, about, "float", default, high=1)


def _exponent(name: str, label: str, default: float) -> Parameter:
    return Parameter(name, label, "A larger one gives a lighter tail.", "float", default, high=5)


_NODES = _whole("nodes", "Nodes", "The number of nodes.", 1000, 10)
_MIXING = _share("mixing", "Mixing", "The share of links that lead outside a node's groups.", 0.2)
_OVERLAPPING = _whole("overlapping", "Overlapping nodes", "Nodes in several groups.", 100, 0)

GENERATORS = {
    "elc-128": Generator(
        "ELC's 128 nodes",
        "Four connected groups of 32, with an exact number of links inside and between them.",
        "Huang et al. 2013",
        simple.elc_128,
        (
            _degree(8.0, 31),
            _share("inside", "Share inside", "The share of links inside groups.", 0.8),
        ),
        "inside",
        (0.5, 0.6, 0.7, 0.8, 0.9),
    ),
    "girvan-newman": Generator(
        "Girvan-Newman",
        "Four groups of 32, with every pair linked by chance. The classic degree is 16.",
        "Girvan and Newman 2002",
        simple.girvan_newman,
        (_degree(16.0, 31), _MIXING),
        "mixing",
        (0.1, 0.2, 0.3, 0.4, 0.5),
    ),
    "lfr": Generator(
        "Overlapping LFR",
        "Heavy-tailed degrees and group sizes, with some nodes in several groups.",
        "Lancichinetti and Fortunato 2009",
        lfr,
        (
            _NODES,
            _degree(10.0, 1000),
            _MIXING,
            _OVERLAPPING,
            _whole("memberships", "Groups of each", "Groups per overlapping node.", 2, 2, 10),
            _whole("max_degree", "Largest degree", "No node has more links.", 50, 2),
            _whole("min_size", "Smallest group", "No group has fewer nodes.", 20, 3),
            _whole("max_size", "Largest group", "No group has more nodes.", 60, 3),
            _exponent("degree_exponent", "Degree exponent", 2.5),
            _exponent("size_exponent", "Size exponent", 1.0),
        ),
        "mixing",
        (0.1, 0.2, 0.3, 0.4, 0.5),
    ),
    "ball": Generator(
        "Ball's two communities",
        "Two random communities that share some nodes. The papers use 10,000 nodes, 500 shared.",
        "Ball, Karrer and Newman 2011",
        simple.two_communities,
        (
            _NODES,
            _degree(10.0, 1000),
            _OVERLAPPING,
            _share("balance", "Balance", "The first community's share of the other nodes.", 0.5),
        ),
        "degree",
        (2, 4, 6, 10, 16),
    ),
}


def get_generator(name: str) -> Generator:
    if name not in GENERATORS:
        raise ParameterError(
            f"There is no generator {name!r}. Choose from: {', '.join(GENERATORS)}."
        )
    return GENERATORS[name]


def generate(generator: str, *, seed: int = 0, **parameters: Any) -> Generated:
    """Draw a network with known groups.

    Parameters
    ----------
    generator : {"elc-128", "girvan-newman", "lfr", "ball"}
    seed : int
    **parameters
        The generator's own, as docs/experiments.md lists them.

    Returns
    -------
    Generated
        The named tuple `(network, groups, degree, mixing)`, with the degree and mixing obtained.

    Examples
    --------
    >>> made = generate("elc-128", degree=8, inside=0.75)
    >>> made.network.n_links, len(made.groups), made.degree, made.mixing
    (512, 4, 8.0, 0.25)
    """
    spec = get_generator(generator)
    values, seed = spec.resolve(parameters), SEED.check(seed)
    if (expected := values.get("nodes", 0) * values["degree"] / 2) > MAX_LINKS:
        raise LimitError(
            f"That would be about {expected:,.0f} links, and the limit is {MAX_LINKS:,}. "
            "Lower nodes or degree."
        )
    links, membership = spec.draw(np.random.default_rng(seed), **values)
    names = [str(node + 1) for node in range(membership.shape[0])]
    network = Network(names, links, name=f"{generator} (seed {seed})")
    shared = membership[network.links[:, 0]].multiply(membership[network.links[:, 1]]).sum(axis=1)
    degree = 2 * network.n_links / network.n_nodes
    mixing = float((shared == 0).sum() / max(network.n_links, 1))
    settings = ", ".join(f"{name}={value}" for name, value in values.items())
    network.notes.insert(
        0, f"Generated with {settings}. Obtained mean degree {degree:.2f} and mixing {mixing:.3f}."
    )
    network.origin = f'linkviz.generate("{generator}", seed={seed}, {settings}).network'
    columns = membership.tocsc()
    groups = {
        str(number): frozenset(names[node] for node in members.tolist())
        for number, members in enumerate(np.split(columns.indices, columns.indptr[1:-1]), 1)
    }
    return Generated(network, groups, degree, mixing)
