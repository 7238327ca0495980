"""Find overlapping communities by clustering a network's links.

The names in `__all__` are the public API. Every submodule is internal and may change.
"""

from linkviz.analysis.comparison import compare
from linkviz.analysis.enrichment import enrich
from linkviz.analysis.overlaps import community_graph, nested_communities
from linkviz.analysis.reading import community_table, node_table
from linkviz.benchmarks.generators.catalogue import generate
from linkviz.benchmarks.sweeps import sweep
from linkviz.errors import InputError, LimitError, LinkvizError, ParameterError
from linkviz.io.groups import read_groups
from linkviz.io.objects import to_linkage, to_networkx, to_pandas
from linkviz.io.read import read_network
from linkviz.io.samples import load_sample
from linkviz.io.saved import open_analysis
from linkviz.io.snippet import python_code
from linkviz.io.write import save_analysis, write_result
from linkviz.methods.detection import Fit, detect, estimate, fit
from linkviz.methods.registry import list_methods
from linkviz.network import Network
from linkviz.result import Result
from linkviz.scores import score

__all__ = [
    "Fit",
    "InputError",
    "LimitError",
    "LinkvizError",
    "Network",
    "ParameterError",
    "Result",
    "community_graph",
    "community_table",
    "compare",
    "detect",
    "enrich",
    "estimate",
    "fit",
    "generate",
    "list_methods",
    "load_sample",
    "nested_communities",
    "node_table",
    "open_analysis",
    "python_code",
    "read_groups",
    "read_network",
    "save_analysis",
    "score",
    "sweep",
    "to_linkage",
    "to_networkx",
    "to_pandas",
    "write_result",
]
