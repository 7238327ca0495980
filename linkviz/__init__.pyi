from .analysis.comparison import compare
from .analysis.enrichment import enrich
from .analysis.overlaps import community_graph, nested_communities
from .analysis.tables import community_table, node_table
from .analysis.trust import against_chance
from .core.errors import InputError, LimitError, LinkvizError, ParameterError
from .core.network import Network
from .core.result import Result
from .drawing.figures.results import curve_figure, decision_figure, matrix_figure
from .drawing.layout import positions
from .experiments.generators.catalogue import generate
from .experiments.sweeps import sweep
from .export.notebook import show
from .export.objects import to_linkage, to_networkx, to_pandas
from .export.saved import open_analysis
from .export.snippet import python_code
from .export.write import save_analysis, write_result
from .methods.detection import Fit, detect, estimate, fit
from .methods.registry import list_methods
from .reading.groups import read_groups
from .reading.read import read_network
from .reading.samples import load_sample
from .scores import score

__all__ = [
    "Fit",
    "InputError",
    "LimitError",
    "LinkvizError",
    "Network",
    "ParameterError",
    "Result",
    "against_chance",
    "community_graph",
    "community_table",
    "compare",
    "curve_figure",
    "decision_figure",
    "detect",
    "enrich",
    "estimate",
    "fit",
    "generate",
    "list_methods",
    "load_sample",
    "matrix_figure",
    "nested_communities",
    "node_table",
    "open_analysis",
    "positions",
    "python_code",
    "read_groups",
    "read_network",
    "save_analysis",
    "score",
    "show",
    "sweep",
    "to_linkage",
    "to_networkx",
    "to_pandas",
    "write_result",
]
