"""The picker and the map in a notebook."""

from importlib.util import find_spec
from typing import Any

from linkviz.core.errors import LinkvizError, ParameterError
from linkviz.core.result import Result
from linkviz.methods.detection import detect
from linkviz.methods.registry import RECOMMENDED
from linkviz.reading.objects import as_groups, as_network


def show(
    result: Any, method: str | None = None, *, reference: Any = None, **parameters: Any
) -> Any:
    """Show the map in a notebook, with the live picker of a tree, decision graph or ladder.

    It needs the extra `notebook`, and runs wherever anywidget does.

    Parameters
    ----------
    result : Result or network
        For a first look, anything that `detect` takes: a Network, a networkx graph, a file.
    method : str, optional
        What to run on a network. By default `scales`, with the weights if there are any.
    reference : optional
        Known groups, as for `score`. A ladder shows each rung's score against them.
    **parameters
        The method's parameters.

    Returns
    -------
    anywidget.AnyWidget
        Its `result` follows what is picked by hand. Its `selected` is the index of the chosen
        community in `result.communities`, or None, and can be set.

    Examples
    --------
    >>> import linkviz
    >>> picker = linkviz.show(linkviz.detect(linkviz.load_sample("karate")))
    >>> picker.result.n_communities, picker.selected
    (4, None)
    """
    if find_spec("anywidget") is None:
        raise LinkvizError(
            'show needs the extra for notebooks. Run `pip install "linkviz[notebook]"`, or '
            "`pip install anywidget`, and reload the notebook's page."
        )
    from linkviz.export.notebook_widget import Picker

    if not isinstance(result, Result):
        result = _first_look(result, method, parameters)
    elif given := [*["method"] * (method is not None), *parameters]:
        raise ParameterError(
            f"A result is shown as it is, so {given[0]} cannot apply. Show its network instead."
        )
    return Picker(result, None if reference is None else as_groups(reference, result.network))


def _first_look(thing: Any, method: str | None, parameters: dict[str, Any]) -> Result:
    network = as_network(thing, directed=bool(parameters.get("directed")))
    if method is None and network.weights is not None and (network.weights > 0).all():
        parameters = {"weighted": True, **parameters}
    return detect(network, method or RECOMMENDED, **parameters)
