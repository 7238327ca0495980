"""The few lines of Python that give a result again."""

import re

from linkviz.core.network import Network, arcs
from linkviz.core.result import Result
from linkviz.export.objects import checked
from linkviz.methods.registry import get_method

_MOST_INLINE = 200


def python_code(result: Result) -> str:
    """Code that loads the network as it was loaded, and runs the method with the same choices.

    Parameters
    ----------
    result : Result

    Returns
    -------
    str
        A network that came from no file on disk is written out if it is small, and is otherwise
        taken from a saved analysis.

    Examples
    --------
    >>> import linkviz
    >>> print(linkviz.python_code(linkviz.detect(linkviz.load_sample("karate"), "lc", cut=0.7)))
    import linkviz
    <BLANKLINE>
    network = linkviz.load_sample('karate')
    result = linkviz.detect(network, 'lc', cut=0.7)
    print(linkviz.score(result))
    <BLANKLINE>
    """
    method = get_method(checked(result).method)
    changed = method.changed(method.resolve(result.parameters))
    arguments = [repr(method.name), *(f"{name}={value!r}" for name, value in changed.items())]
    naming = f"result = result.named({dict(result.names)!r})\n" if result.names else ""
    return (
        "import linkviz\n\n"
        f"{_loading(result.network)}\n"
        f"result = linkviz.detect(network, {', '.join(arguments)})\n"
        f"{naming}print(linkviz.score(result))\n"
    )


def file_stem(result: Result) -> str:
    """A name for this result's files that is safe on any system."""
    name = re.sub(r"[^\w-]+", "_", result.network.name)[:60].strip("_")
    return f"{name or 'network'}-{result.method}"


def _loading(network: Network) -> str:
    if network.origin:
        return f"network = {network.origin}"
    if max(network.n_nodes, network.n_links) > _MOST_INLINE:
        return (
            "# This network came from no file: save the analysis as analysis.linkviz.json first.\n"
            "network = linkviz.open_analysis('analysis.linkviz.json').network"
        )
    pairs, links = arcs(network)
    arguments = [repr(list(network.nodes)), repr(pairs.tolist())]
    if network.weights is not None:
        arguments.append(f"weights={network.weights[links].tolist()!r}")
    if network.directed:
        arguments.append("directed=True")
    if network.sides is not None:
        arguments.append(f"sides={network.sides.tolist()!r}")
    return "network = linkviz.Network(\n" + "".join(f"    {part},\n" for part in arguments) + ")"
