"""Link clustering (LC).

Two links (i, k) and (j, k) that share a node have the similarity

    |N⁺(i) ∩ N⁺(j)| / |N⁺(i) ∪ N⁺(j)|,

where N⁺(v) is v with its neighbours; other pairs have 0. With weights it is the Tanimoto
coefficient. Single linkage builds a tree of links, which is cut where partition density peaks.
Direction and two sides follow Kalinka and Tomancak, Bioinformatics 27, 2011 (2011).

>>> import linkviz
>>> bow_tie = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
>>> linkviz.detect(bow_tie, "lc").overlapping_nodes
frozenset({'c'})

Y.-Y. Ahn, J. P. Bagrow and S. Lehmann, "Link communities reveal multiscale complexity in
networks", Nature 466, 761 (2010).
"""

from linkviz.core.network import Network
from linkviz.core.parameters import DIRECTED, TWO_MODE, WEIGHTED, Parameter
from linkviz.methods.similarity_costs import lc_cost
from linkviz.methods.spec import Cost, Method
from linkviz.methods.tree.dendrogram import Dendrogram, choose, grow, tree_parameters
from linkviz.similarity import Measure

_OPPOSITE = Parameter(
    "opposite",
    "Opposite directions count",
    "What a shared neighbour counts for when one node points to it and the other is pointed to by "
    "it. 1 ignores direction.",
    "float",
    0.5,
    high=1,
    needs="directed",
)


def fit(
    network: Network,
    *,
    linkage: str,
    weighted: bool,
    directed: bool,
    opposite: float,
    two_mode: bool,
) -> Dendrogram:
    measure = Measure("jaccard", weighted, opposite if directed else None, two_mode)
    return grow(network, measure, linkage)


def estimate(network: Network, *, linkage: str, **_: object) -> Cost:
    return lc_cost(network, linkage)


METHOD = Method(
    name="lc",
    title="Link clustering (LC)",
    summary="Compares links that share a node by how alike their other ends' neighbours are, "
    "builds a tree of links, and cuts it where the communities are densest.",
    when="Choose it for many small, dense groups, for directed or two-sided networks, and for "
    "very large ones. It leaves loosely attached nodes out.",
    citation="Ahn, Bagrow and Lehmann, Nature 466, 761 (2010)",
    parameters=(
        *tree_parameters(linkage="single", cut="density", min_links=3),
        WEIGHTED,
        DIRECTED,
        _OPPOSITE,
        TWO_MODE,
    ),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="tree",
    formula=r"""Links $(i,k)$ and $(j,k)$, which share node $k$, have the similarity

$$
S = \frac{|N^+(i) \cap N^+(j)|}{|N^+(i) \cup N^+(j)|}
$$

where $N^+(v)$ is $v$ with its neighbours. Other pairs have 0. With weights,
$S = a_i \cdot a_j / (|a_i|^2 + |a_j|^2 - a_i \cdot a_j)$, where $a_i$ holds the weights of the
links of $i$, and their mean for $i$ itself. Height is $1 - S$. The cut maximises

$$
D = \frac{2}{m} \sum_c \frac{m_c (m_c - n_c + 1)}{(n_c - 1)(n_c - 2)}
$$

where community $c$ has $m_c$ links and $n_c$ nodes.

With direction, a neighbour that $i$ and $j$ reach in opposite directions adds only a fraction to
$a_i \cdot a_j$. With two sides, a node is left out of its own neighbourhood, and

$$
D = \frac{1}{m} \sum_c \frac{m_c (m_c - n_c + 1)}{n_{c0}\, n_{c1} - n_c + 1}
$$

where $n_{c0}$ and $n_{c1}$ count the community's nodes on each side.""",
    departures="Clusters of fewer than three links are not counted as communities, as in the ELC "
    "paper's tables; set the fewest links to 1 to keep them. Direction and two sides follow "
    "Kalinka and Tomancak's linkcomm (2011), but a mutual pair is one link that points both ways.",
)
