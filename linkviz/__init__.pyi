from .analysis.comparison import compare
from .analysis.enrichment import enrich
from .analysis.overlaps import community_graph, nested_communities
from .analysis.reading import community_table, node_table
from .benchmarks.generators.catalogue import generate
from .benchmarks.sweeps import sweep
from .errors import InputError, LimitError, LinkvizError, ParameterError
from .io.groups import read_groups
from .io.objects import to_linkage, to_networkx, to_pandas
from .io.read import read_network
from .io.samples import load_sample
from .io.saved import open_analysis
from .io.snippet import python_code
from .io.write import save_analysis, write_result
from .methods.detection import Fit, detect, estimate, fit
from .methods.registry import list_methods
from .network import Network
from .result import Result
from .scores import score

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
