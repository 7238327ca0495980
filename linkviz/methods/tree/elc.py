"""Extended link clustering (ELC).

Any two links have the extended link similarity

    ELS = Σ|N⁺(x) ∩ N⁺(y)| / Σ|N⁺(x) ∪ N⁺(y)|,

summed over the four pairs of an end x of one and an end y of the other; N⁺(v) is v with its
neighbours. Average linkage builds a tree of links, which is cut where EQ peaks.

>>> import linkviz
>>> linkviz.detect(linkviz.load_sample("dolphins"), "elc").n_communities
3

L. Huang, G. Wang, Y. Wang, E. Blanzieri and C. Su, "Link clustering with extended link similarity
and EQ evaluation division", PLoS ONE 8, e66005 (2013).
"""

from linkviz.core.network import Network
from linkviz.core.parameters import MIN_OVERLAP, WEIGHTED
from linkviz.methods.similarity_costs import elc_cost
from linkviz.methods.spec import Cost, Method
from linkviz.methods.tree.dendrogram import Dendrogram, choose, grow, tree_parameters
from linkviz.similarity import Measure


def fit(network: Network, *, linkage: str, weighted: bool, min_overlap: float) -> Dendrogram:
    return grow(network, Measure("els", weighted, min_overlap=min_overlap), linkage)


def estimate(network: Network, *, linkage: str, weighted: bool, min_overlap: float) -> Cost:
    return elc_cost(network, Measure("els", weighted, min_overlap=min_overlap), linkage)


METHOD = Method(
    name="elc",
    title="Extended link clustering (ELC)",
    summary="Compares any two links by the neighbours that their ends share, builds a tree of "
    "links, and cuts it where the overlapping modularity EQ peaks.",
    when="Choose it for a few large communities that cover every link, and to explore a "
    "network's hierarchy by moving the cut. Hubs make it slow.",
    citation="Huang, Wang, Wang, Blanzieri and Su, PLoS ONE 8, e66005 (2013)",
    parameters=(*tree_parameters(linkage="average", cut="eq", min_links=1), WEIGHTED, MIN_OVERLAP),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="tree",
    formula=r"""Links $e$ and $f$ have the extended link similarity

$$
\mathrm{ELS} = \frac{\sum_{x \in e,\, y \in f} |N^+(x) \cap N^+(y)|}
{\sum_{x \in e,\, y \in f} |N^+(x) \cup N^+(y)|}
$$

where $N^+(v)$ is $v$ with its neighbours. Height is $1 - \mathrm{ELS}$. The cut maximises

$$
\mathrm{EQ} = \frac{1}{2m} \sum_c \sum_{v,w \in c} \frac{A_{vw} - k_v k_w / 2m}{O_v O_w}
$$

where node $v$ has degree $k_v$ and is in $O_v$ communities.

With weights, $N^+(v)$ becomes the weights of $v$'s links, and their largest for $v$ itself:
$\cap$ sums the smaller weight of each node and $\cup$ the larger. EQ then has weights for $A$, and
their sums for $k$ and $m$.""",
    departures="The default is average linkage: the paper's text says single linkage, but its "
    "tables follow from average linkage. Its tables also sum EQ over each pair of distinct nodes "
    "once, which gives a little over half the value shown here. Weights and the least overlap are "
    "linkviz's own extensions.",
)
