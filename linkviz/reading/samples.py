"""The networks that ship with linkviz."""

from typing import Any, NamedTuple

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network
from linkviz.core.paths import SAMPLE_DATA
from linkviz.core.sides import find_sides
from linkviz.reading.draft import listed
from linkviz.reading.filters import FILTERS, refine
from linkviz.reading.formats.text.gml import read_gml
from linkviz.reading.opening import Content
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import load


class Sample(NamedTuple):
    about: str
    credit: str
    reference: str | None = None  # the node attribute that holds its known groups


SAMPLES = {
    "karate": Sample("Friendships in a karate club that split in two.", "Zachary 1977", "faction"),
    "dolphins": Sample("Bottlenose dolphins often seen together.", "Lusseau et al. 2003"),
    "polbooks": Sample(
        "Books on US politics bought by the same readers.",
        "V. Krebs; leanings assigned by M. Newman",
        "leaning",
    ),
    "football": Sample(
        "Games between US college teams in 2000.", "Girvan and Newman 2002", "conference"
    ),
    "lesmis": Sample("Characters who meet in Les Misérables; weighted.", "Knuth 1993"),
    "adjnoun": Sample(
        "Adjectives and nouns side by side in David Copperfield.", "Newman 2006", "word_class"
    ),
    "celegans": Sample(
        "The nervous system of a nematode worm.", "White et al. 1986; Watts and Strogatz 1998"
    ),
    "netscience": Sample("Co-authors in network science; weighted, in pieces.", "Newman 2006"),
    "power": Sample("The power grid of the western United States.", "Watts and Strogatz 1998"),
    "davis": Sample(
        "Women in Natchez and the events that they attended; two sides.",
        "Davis, Gardner and Gardner 1941, from networkx",
    ),
}


def load_sample(name: str, **filters: Any) -> Network:
    """Load a bundled network by name.

    Parameters
    ----------
    name : str
        karate, dolphins, polbooks, football, lesmis, adjnoun, celegans, netscience, power or davis.
    **filters
        Those of `read_network`, such as `min_weight`, `project` and `largest_component`.

    Returns
    -------
    Network

    Examples
    --------
    >>> load_sample("davis", project="left").n_links
    139
    """
    if not isinstance(name, str) or name not in SAMPLES:
        raise InputError(f"There is no sample {name!r}. Choose from: {', '.join(SAMPLES)}.")
    if unused := [option for option in filters if option not in FILTERS]:
        raise ParameterError(f"{name} is a sample, to which {listed(unused)} cannot apply.")
    options = ReadOptions.checked(filters)
    draft = read_gml(Content(load(SAMPLE_DATA / f"{name}.gml"), ReadOptions(), Findings()))
    sides = find_sides(len(draft.nodes), draft.links, draft.attributes)
    whole = Network(
        draft.nodes,
        draft.links,
        weights=draft.weights,
        attributes=draft.attributes,
        name=name,
        sides=sides,
    )
    network = refine(whole, options)
    network.origin = options.as_call("load_sample", name)
    return network
