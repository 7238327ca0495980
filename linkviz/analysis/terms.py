"""Preparing annotations for a test: terms carried up an ontology, and genes matched to nodes."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from scipy import sparse

from linkviz.core import progress
from linkviz.core.cover import membership_matrix
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network, counted, natural_key
from linkviz.reading.annotations import Annotations, read_annotations
from linkviz.reading.draft import listed
from linkviz.reading.ontology import Ontology, read_ontology
from linkviz.reading.options import WARNING, Findings
from linkviz.reading.source import File

# The Gene Ontology annotates a gene with one of its three roots to say that nothing is known.
_GO_ROOTS = frozenset({"GO:0008150", "GO:0003674", "GO:0005575"})


@dataclass(frozen=True, eq=False)
class Terms:
    """Terms on one network. `holders` has a row per node, then one per gene that is not a node."""

    ids: list[str]
    names: list[str]
    namespaces: list[str]
    holders: sparse.csr_array
    matched: int  # nodes that the annotations name
    notes: list[str]


def load_terms(
    network: Network,
    source: File | Mapping[Any, Iterable[Any]],
    obo: File | None = None,
    file_format: str | None = None,
    findings: Findings | None = None,
    **options: Any,
) -> Terms:
    """Groups given as a dict are matched by exact name; a file's genes by id, symbol or synonym.

    `options` say how to read a file of rows: `gene`, `term`, `split`, `header` and so on.
    """
    exact = isinstance(source, Mapping)
    if isinstance(source, Mapping):
        if given := [name for name, value in options.items() if value is not None]:
            raise ParameterError(f"The terms come from no file, so {listed(given)} cannot apply.")
        annotations = _from_groups(source)
    else:
        annotations = read_annotations(
            source, file_format=file_format, nodes=network.nodes, options=options, findings=findings
        )
    ontology = None if obo is None else read_ontology(obo)
    notes = [*annotations.notes, *(ontology.notes if ontology else [])]
    genes = set().union(*annotations.terms.values())
    nodes_of = _match(network, genes, annotations, exact, notes)
    matched = sum(map(len, nodes_of.values()))
    if not matched:
        raise InputError(
            f"No node is named in the annotations. Nodes look like {listed(network.nodes[:3])}, "
            f"and annotated names like {listed(sorted(genes)[:3])}."
        )
    notes += _doubts(network, annotations, nodes_of, matched) if not exact else []
    others = sorted(genes - nodes_of.keys())
    rows = nodes_of | {gene: [row] for row, gene in enumerate(others, network.n_nodes)}

    direct = [term for term in annotations.terms if term not in _GO_ROOTS]
    if len(direct) < len(annotations.terms):
        notes.append("Left out annotations to GO's root terms, which mean 'unknown'.")
    lineages = _lineages(direct, ontology, notes) if ontology else [{term} for term in direct]
    ids = sorted(set().union(*lineages), key=natural_key)
    column = {term: position for position, term in enumerate(ids)}
    held = membership_matrix(
        network.n_nodes + len(others),
        ((row for gene in annotations.terms[term] for row in rows[gene]) for term in direct),
    )
    upward = membership_matrix(len(ids), ([column[t] for t in lineage] for lineage in lineages))
    names = annotations.names | (ontology.names if ontology else {})
    namespaces = annotations.namespaces | (ontology.namespaces if ontology else {})
    return Terms(
        ids,
        [names.get(term, term) for term in ids],
        [namespaces.get(term, "") for term in ids],
        (held @ upward.T).sign(),
        matched,
        notes,
    )


def _doubts(
    network: Network, annotations: Annotations, nodes_of: dict[str, list[int]], matched: int
) -> list[str]:
    """Signs that the wrong columns were read, which would leave nothing to be enriched."""
    sizes = [len(genes & nodes_of.keys()) for genes in annotations.terms.values()]
    if matched > 3 and max(sizes) < 2:
        problem = "no two nodes share a term"
    elif matched > 3 and len(sizes) == 1:
        problem = f"the only term is {listed(list(annotations.terms))}"
    elif matched < network.n_nodes / 10:
        problem = f"only {matched:,} of {network.n_nodes:,} nodes are in the annotations"
    else:
        return []
    return [f"{WARNING}{problem}, so little can be enriched. Check the gene and term columns."]


def _from_groups(groups: Mapping[Any, Iterable[Any]]) -> Annotations:
    for members in groups.values():
        if isinstance(members, str | bytes) or not isinstance(members, Iterable):
            raise InputError(f"Give each term a set of node names, not {repr(members)[:40]}.")
    return Annotations({str(term): set(map(str, members)) for term, members in groups.items()})


def _lineages(terms: list[str], ontology: Ontology, notes: list[str]) -> list[set[str]]:
    """For each annotated term, the terms that its genes count towards."""
    progress.report(0, "Carrying terms up the ontology")
    terms = [term if term in ontology.names else ontology.current.get(term, term) for term in terms]
    unknown = [term for term in terms if term not in ontology.names]
    if terms and unknown == terms:
        raise InputError(
            f"The ontology has none of the annotations' terms, such as {unknown[0]!r}."
        )
    notes.append("Genes count towards every term above their own, by is_a and part_of.")
    if unknown:
        notes.append(
            f"Kept {counted(len(unknown), 'term')} that the ontology lacks: {listed(unknown)}."
        )
    if obsolete := ontology.obsolete.intersection(terms):
        notes.append(f"Left out {counted(len(obsolete), 'obsolete term')}.")
    return [set() if term in obsolete else ontology.lineage(term) - _GO_ROOTS for term in terms]


def _match(
    network: Network, genes: set[str], annotations: Annotations, exact: bool, notes: list[str]
) -> dict[str, list[int]]:
    """The nodes of each gene. The first way that knows a name decides, unless it is ambiguous."""
    ways = [("id", {gene: {gene} for gene in genes})]
    if not exact:
        ways += [("symbol", annotations.symbols), ("synonym", annotations.synonyms)]
    nodes_of: dict[str, list[int]] = {}
    found_by = Counter[str]()
    ambiguous = []
    waiting = dict(enumerate(network.nodes))
    for fold in (str,) if exact else (str, str.casefold):
        # Where a gene already has its node, a name that differs in case is something else.
        taken = set(nodes_of)
        for way, table in ways:
            folded: dict[str, set[str]] = {}
            for name, ids in table.items():
                folded.setdefault(fold(name), set()).update(ids - taken)
            for node, name in list(waiting.items()):
                if candidates := name and folded.get(fold(name)):
                    del waiting[node]
                    if len(candidates) > 1:
                        ambiguous.append(name)
                    else:
                        nodes_of.setdefault(min(candidates), []).append(node)
                        found_by[way if fold is str else "ignoring case"] += 1
    if set(found_by) - {"id"}:
        ways_used = ", ".join(f"{count:,} by {way}" for way, count in found_by.items())
        notes.append(f"Matched nodes: {ways_used}.")
    if ambiguous:
        notes.append(f"Left unmatched, as each name fits several genes: {listed(ambiguous)}.")
    if waiting:
        notes.append(f"Not in the annotations: {listed(list(waiting.values()))}.")
    return nodes_of
