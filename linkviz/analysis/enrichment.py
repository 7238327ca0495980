"""Which terms a community holds more often than chance would give.

With N in the background, K of them holding the term and n of them in the community, the p-value
of finding k with the term is the hypergeometric tail Σ_{i≥k} C(K, i)·C(N−K, n−i) / C(N, n).
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse

from linkviz.analysis.terms import Terms, load_terms
from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.result import Result
from linkviz.reading.source import File

if TYPE_CHECKING:
    import pandas as pd

BACKGROUNDS = {
    "annotated": "the network's nodes that have a term",
    "network": "all the network's nodes",
    "file": "all the genes that have a term, in the network or not",
}

_CHUNK = 2000


@dataclass(frozen=True, eq=False, repr=False)
class Enrichment:
    """`table` has a row for each community and term that share a node, by rising p-value."""

    table: pd.DataFrame
    matched: int  # nodes that the annotations name
    matched_share: float
    background: str  # a sentence that states it, with its size and the number of tests
    notes: list[str]

    def __repr__(self) -> str:
        return f"<Enrichment: {len(self.significant())} of {len(self.table)} rows at q ≤ 0.05>"

    def significant(self, q: float = 0.05) -> pd.DataFrame:
        return self.table[self.table["q"] <= q]


def enrich(
    result: Result,
    annotations: File | Mapping[Any, Iterable[Any]],
    *,
    ontology: File | None = None,
    background: str = "annotated",
    file_format: str | None = None,
    **options: Any,
) -> Enrichment:
    """Test each community for each term, and correct by Benjamini-Hochberg within each namespace.

    Parameters
    ----------
    result : Result
        The communities to test.
    annotations : path, binary file or dict
        Gene,term rows, GMT, GAF or SGD's slim mapping; or a dict from term to names, such as
        `network.groups(attribute)`.
    ontology : path or binary file, optional
        An OBO file, which names the terms and carries each gene up to the terms above its own.
    background : {"annotated", "network", "file"}
        The pool that chance draws from: nodes that have a term, all nodes, or all annotated genes.
    file_format : {"rows", "gmt", "gaf", "sgd"}, optional
        The layout of `annotations`, if it is misread.
    **options
        How to read a file of rows: `gene` and `term` (columns, by heading or by number from 1),
        `split`, `header`, `separator`, `sheet`, `encoding` and `skip_rows`.

    Returns
    -------
    Enrichment
        Its `table` has a row for each community and term that share a node, by rising p, with the
        `members` that carry the term. `significant(q)` keeps the rows up to that q.

    Examples
    --------
    >>> from linkviz import Network, detect
    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> found = enrich(detect(bow_tie, "lc"), {"left": {"a", "b", "c"}}, background="network")
    >>> found.table[["community", "term", "members", "p", "q"]].round(3).values.tolist()
    [[0, 'left', 'a, b, c', 0.1, 0.2], [1, 'left', 'c', 1.0, 1.0]]
    """
    if not isinstance(result, Result):
        raise InputError(f"Expected a Result from detect(), not {type(result).__name__}.")
    check_background(background)
    terms = load_terms(result.network, annotations, ontology, file_format, **options)
    return enrichment_of(result, terms, background)


def enrichment_of(result: Result, terms: Terms, background: str) -> Enrichment:
    """`enrich`, for terms that are already prepared on the result's network."""
    import pandas as pd

    tables, sizes = [], []
    namespaces = sorted(set(terms.namespaces)) or [""]
    for done, namespace in enumerate(namespaces):
        columns = np.flatnonzero([own == namespace for own in terms.namespaces])
        with progress.part(done / len(namespaces), (done + 1) / len(namespaces)):
            table, n_background, n_tests = _test_namespace(result, terms, columns, background)
        tables.append(table)
        where = f" in {namespace.replace('_', ' ')}" if namespace else ""
        sizes.append(f"{n_background:,}{where} ({n_tests:,} tests)")
    table = pd.concat(tables).sort_values(["p", "community", "term"], ignore_index=True)
    statement = f"The background is {BACKGROUNDS[background]}: {', '.join(sizes)}."
    share = terms.matched / result.network.n_nodes
    return Enrichment(table, terms.matched, share, statement, terms.notes)


def check_background(background: str) -> None:
    if background not in BACKGROUNDS:
        raise ParameterError(f"background must be {' or '.join(BACKGROUNDS)}, not {background!r}.")


def numbered(table: pd.DataFrame, names: Mapping[int, str] | None = None) -> pd.DataFrame:
    """The table as pages and files show it: communities numbered from 1, and any names last."""
    named = {"community_name": [names.get(c, "") for c in table["community"]]} if names else {}
    return table.assign(community=table["community"] + 1, **named)


def benjamini_hochberg(p: FloatArray, n_tests: int) -> FloatArray:
    """The q-values of `p`, when the rest of `n_tests` tests all gave p = 1.

    >>> benjamini_hochberg(np.array([0.04, 0.01, 0.03]), 6).round(3).tolist()
    [0.08, 0.06, 0.08]
    """
    from scipy.stats import false_discovery_control

    return np.minimum(false_discovery_control(p) * n_tests / max(len(p), 1), 1)


def _test_namespace(
    result: Result, terms: Terms, columns: IntArray, background: str
) -> tuple[pd.DataFrame, int, int]:
    """One namespace's rows, the size of its background, and its number of tests."""
    import pandas as pd

    n_nodes = result.network.n_nodes
    holders = (
        terms.holders[:, columns] if background == "file" else terms.holders[:n_nodes, columns]
    )
    counts = (np.diff(holders.indptr) > 0) | (background == "network")
    n_background, term_sizes = int(counts.sum()), holders.sum(axis=0)
    # Chosen without looking at the communities, so that the correction stays valid.
    tested = np.flatnonzero((holders[:n_nodes].sum(axis=0) > 1) & (term_sizes < n_background))
    community_sizes = result.membership.T @ counts[:n_nodes].astype(np.int64)
    n_tests = len(tested) * int((community_sizes > 0).sum())

    shared = sparse.coo_array(result.membership.T @ holders[:n_nodes, tested])
    term_size, size = term_sizes[tested[shared.col]], community_sizes[shared.row]
    p = _tail(shared.data, term_size, size, n_background)
    chosen = columns[tested[shared.col]]
    texts = {"term": terms.ids, "name": terms.names, "namespace": terms.namespaces}
    table = pd.DataFrame(
        {
            "community": shared.row.astype(np.int64),
            **{key: np.array(values, dtype=object)[chosen] for key, values in texts.items()},
            "overlap": shared.data,
            "community_size": size,
            "term_size": term_size,
            "background_size": n_background,
            "fold": shared.data * n_background / (size * term_size),
            "p": p,
            "q": benjamini_hochberg(p, n_tests),
            "members": _carriers(result, holders[:n_nodes, tested], shared),
        }
    )
    return table, n_background, n_tests


def _carriers(result: Result, holders: sparse.csr_array, shared: sparse.coo_array) -> np.ndarray:
    """For each community and term in `shared`, the members that hold the term, as one text."""
    members = result.membership.tocoo()
    held = holders[members.row].tocoo()
    nodes, n_terms = members.row[held.row], holders.shape[1]
    pairs = members.col[held.row].astype(np.int64) * n_terms + held.col
    order = np.lexsort((nodes, pairs))
    names = np.array(result.network.nodes, dtype=object)[nodes[order]].tolist()
    starts = np.searchsorted(pairs[order], shared.row.astype(np.int64) * n_terms + shared.col)
    runs = zip(starts.tolist(), (starts + shared.data).tolist(), strict=True)
    return np.array([", ".join(names[start:stop]) for start, stop in runs], dtype=object)


def _tail(overlap: IntArray, term_size: IntArray, size: IntArray, total: int) -> FloatArray:
    from scipy.stats import hypergeom

    # Small communities repeat the same few cases many times over.
    cases = np.array([overlap, term_size, size])
    bounds = cases.max(axis=1, initial=0) + 1
    distinct, repeats = np.unique(np.ravel_multi_index(tuple(cases), bounds), return_inverse=True)
    tails = np.empty(len(distinct))
    for start in range(0, len(distinct), _CHUNK):
        progress.report(start / len(distinct), "Testing terms")
        found, holders, drawn = np.unravel_index(distinct[start : start + _CHUNK], bounds)
        tails[start : start + _CHUNK] = hypergeom.sf(found - 1, total, holders, drawn)
    return tails.clip(0, 1)[repeats]
