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

from linkviz.methods.hierarchy.dendrogram import Dendrogram, choose, grow, tree_parameters
from linkviz.methods.spec import Cost, Method
from linkviz.network import Network
from linkviz.similarity.workload import workload


def fit(network: Network, *, linkage: str) -> Dendrogram:
    return grow(network, "els", linkage)


def estimate(network: Network, *, linkage: str) -> Cost:
    m, load = network.n_links, workload(network)
    seconds, memory = 2e-6 * m + 2e-8 * load.products, 400.0 * m + 8 * load.overlaps
    if linkage == "single":
        return Cost(seconds + 2e-8 * m * load.reach, memory, "Use the method 'lc'.")
    seconds += 1e-8 * m * load.walk + (6e-9 * m**2 if linkage == "ward" else 0)
    return Cost(seconds, memory + m * load.walk, "Use linkage='single'.")


METHOD = Method(
    name="elc",
    title="Extended link clustering (ELC)",
    summary="Compares any two links by the neighbours that their ends share, builds a tree of "
    "links, and cuts it where the overlapping modularity EQ peaks.",
    when="Choose it for a few large communities that cover every link, and to explore a "
    "network's hierarchy by moving the cut. Hubs make it slow.",
    citation="Huang, Wang, Wang, Blanzieri and Su, PLoS ONE 8, e66005 (2013)",
    parameters=tree_parameters(linkage="average", cut="eq", min_links=1),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="tree",
    formula=r"""Links $e$ and $f$ have the extended link similarity

$$\mathrm{ELS} = \frac{\sum_{x \in e,\, y \in f} |N^+(x) \cap N^+(y)|}
{\sum_{x \in e,\, y \in f} |N^+(x) \cup N^+(y)|}$$

where $N^+(v)$ is $v$ with its neighbours. Height is $1 - \mathrm{ELS}$. The cut maximises

$$\mathrm{EQ} = \frac{1}{2m} \sum_c \sum_{v,w \in c} \frac{A_{vw} - k_v k_w / 2m}{O_v O_w}$$

where node $v$ has degree $k_v$ and is in $O_v$ communities.""",
    departures="The default is average linkage: the paper's text says single linkage, but its "
    "tables follow from average linkage. Its tables also sum EQ over each pair of distinct nodes "
    "once, which gives a little over half the value shown here.",
)
