"""What a visitor adds by hand to a network: names of communities, and places of nodes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray
from linkviz.core.network import Network
from linkviz.core.result import Result

# The Jaccard index from which a community counts as the one that was named.
_ALIKE = 0.5


@dataclass(eq=False)
class Marks:
    """A name is kept with the nodes that it was given to, so it outlasts any one result."""

    names: dict[frozenset[str], str] = field(default_factory=dict)
    positions: WeakKeyDictionary[Network, FloatArray] = field(default_factory=WeakKeyDictionary)

    def copy(self) -> "Marks":
        return Marks(dict(self.names), self.positions.copy())

    def name(self, result: Result, names: Mapping[int, str]) -> None:
        """An empty name is kept too, as it hides one that the community would inherit."""
        result.named(names)  # refuses an index that is no community
        for index, name in names.items():
            self.names[result.communities[index]] = " ".join(name.split())

    def applied_to(self, result: Result) -> Result:
        """`result`, with each name on the community most like the one that it was given to."""
        found = {index: name for index, name in self._follow(result).items() if name}
        if found == result.names:
            return result
        return result.named({**dict.fromkeys(result.names, ""), **found})

    def _follow(self, result: Result) -> dict[int, str]:
        if not self.names or not result.n_communities:
            return {}
        number = result.network.index
        members = sparse.csr_array(result.membership, dtype=np.int64)
        sizes = members.sum(axis=0)
        claims = []
        for nodes, name in self.names.items():
            # Nodes that a filter has removed do not count against the likeness.
            present = [number[node] for node in nodes if node in number]
            shared = members[present].sum(axis=0)
            likeness = shared / (len(present) + sizes - shared)
            best = likeness.max()
            if best >= _ALIKE:
                ties = np.flatnonzero(likeness == best).tolist()
                claims += [(best, index, name) for index in (ties if best == 1 else ties[:1])]
        return {index: name for _, index, name in sorted(claims, key=lambda claim: claim[0])}
