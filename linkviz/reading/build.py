"""From a reader's Draft to a Network: missing weights, repeats, direction and sides."""

import re
from dataclasses import replace

import numpy as np

from linkviz.core.arrays import BoolArray, IntArray
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network, counted
from linkviz.core.sides import find_sides, sides_from_values
from linkviz.reading.draft import ASYMMETRY, Draft, check_counts, listed
from linkviz.reading.options import WARNING, Findings, ReadOptions

_REPEAT_RULES = {
    "sum": "the sum of its weights",
    "mean": "the mean of its weights",
    "count": "the number of times that it is listed",
}


def build(draft: Draft, name: str, options: ReadOptions, findings: Findings) -> Network:
    check_counts(nodes=len(draft.nodes), links=len(draft.links))
    if re.search("[\ud800-\udfff]", "".join(draft.nodes)):
        raise InputError("A name holds half of a Unicode character (a lone surrogate).")
    draft = replace(draft, notes=[*findings.notes, *draft.notes])
    findings.detected["directed"] = bool(draft.directed)
    directed = options.directed is True or (options.directed == "auto" and bool(draft.directed))

    _settle_weights(draft, options)
    sides = _sides(draft, options)
    findings.detected["bipartite"] = sides is not None
    if directed:
        draft.notes = [note for note in draft.notes if not note.startswith(ASYMMETRY)]
        _point_both_ways(draft)
    elif draft.directed:
        draft.notes.append("Ignored the direction of links.")
    network = Network(
        draft.nodes,
        draft.links,
        weights=draft.weights,
        attributes=draft.attributes,
        name=name,
        notes=draft.notes,
        directed=directed,
        sides=sides,
    )
    if network.n_links == 0:
        raise InputError(f"It holds no links between two nodes. {' '.join(network.notes)}")
    if options.repeats in _REPEAT_RULES:
        # Every repeat carries the combined weight by now, so none was "the largest".
        network.notes = [note.replace(", keeping the largest weight", "") for note in network.notes]
    return network


def _keep_rows(draft: Draft, rows: BoolArray) -> None:
    draft.links = draft.links[rows]
    draft.weights = None if draft.weights is None else draft.weights[rows]
    draft.two_way = None if draft.two_way is None else draft.two_way[rows]


def _settle_weights(draft: Draft, options: ReadOptions) -> None:
    thresholded = options.min_weight is not None or options.min_abs_weight is not None
    if options.repeats == "count":
        draft.weights = None
    if draft.weights is not None and (missing := int(np.isnan(draft.weights).sum())):
        if missing == len(draft.weights):
            draft.weights = None
            draft.notes.append("No link has a weight.")
        elif thresholded:
            _keep_rows(draft, ~np.isnan(draft.weights))
            draft.notes.append(f"Dropped {counted(missing, 'link')} without a weight to compare.")
        else:
            draft.weights = np.nan_to_num(draft.weights, nan=1.0)
            draft.notes.append(f"Gave weight 1 to {counted(missing, 'link')} without a weight.")
    _combine_repeats(draft, options)
    chosen = thresholded or options.negative is not None
    if draft.weights is not None and not chosen and (low := int((draft.weights <= 0).sum())):
        draft.notes.append(
            f"{WARNING}kept {counted(low, 'link')} of weight 0 or less. "
            "A minimum weight leaves such links out."
        )


def _combine_repeats(draft: Draft, options: ReadOptions) -> None:
    """Give each row the weight of its pair of nodes, whichever way the pair's rows point."""
    rule, weights = options.repeats or "max", draft.weights
    strongest = rule == "max" and (
        options.min_abs_weight is not None or options.negative == "absolute"
    )
    if not (strongest or rule in _REPEAT_RULES) or (weights is None and rule in ("max", "mean")):
        return
    keys = np.sort(draft.links, axis=1) @ [len(draft.nodes), 1]
    _, pair, counts = np.unique(keys, return_inverse=True, return_counts=True)
    if strongest and weights is not None:
        # Otherwise -0.9 would give way to 0.1, and the link be dropped as weak.
        order = np.lexsort((weights, np.abs(weights), pair))
        draft.weights = weights[order[np.cumsum(counts) - 1]][pair]
        return
    if weights is None:
        rule, totals = "count", counts.astype(float)
    else:
        # Adding in a fixed order keeps the last digits the same when rows are shuffled.
        order = np.argsort(weights)
        totals = np.bincount(pair[order], weights[order])
    draft.weights = (totals / counts if rule == "mean" else totals)[pair]
    draft.notes.append(f"A link's weight is {_REPEAT_RULES[rule]}, in either direction.")


def _point_both_ways(draft: Draft) -> None:
    """A link that the file gives no direction points both ways."""
    two_way = np.ones(len(draft.links), bool) if draft.directed is False else draft.two_way
    if two_way is None or not two_way.any():
        draft.notes.append("Kept the direction of links.")
        return
    rows = np.flatnonzero(two_way & (draft.links[:, 0] != draft.links[:, 1]))
    draft.links = np.concatenate([draft.links, draft.links[rows, ::-1]])
    if draft.weights is not None:
        draft.weights = np.concatenate([draft.weights, draft.weights[rows]])
    draft.notes.append(
        f"{WARNING}the file gives its links no direction, so each points both ways."
        if two_way.all()
        else f"Kept the direction of links; the {len(rows):,} without one point both ways."
    )


def _sides(draft: Draft, options: ReadOptions) -> IntArray | None:
    if options.bipartite is False:
        return None
    proper = draft.links[:, 0] != draft.links[:, 1]
    pairs = draft.links if proper.all() else draft.links[proper]
    if draft.sides is not None:
        sides: IntArray | None = np.asarray(draft.sides)
        if within := int(np.equal(*np.asarray(draft.sides)[pairs.T]).sum()):
            draft.notes.append(
                f"{WARNING}the file declares two sides, but has {counted(within, 'link')} within "
                "a side, so they are not kept."
            )
            sides = None
    else:
        sides = find_sides(len(draft.nodes), pairs, draft.attributes)
    if sides is None and options.bipartite:
        sides = _asked_sides(draft, pairs)
    if sides is not None:
        left, right = ([draft.nodes[n] for n in np.flatnonzero(sides == s)[:1]] for s in (0, 1))
        draft.notes.append(
            f"Every link joins two sides: {counted(int((sides == 0).sum()), 'node')} on the left, "
            f"such as {listed(left)}, and {int(sides.sum()):,} on the right, such as "
            f"{listed(right)}."
        )
    return sides


def _asked_sides(draft: Draft, pairs: IntArray) -> IntArray:
    """Once told that there are sides, weaker evidence will do."""
    for values in draft.attributes.values():
        if (sides := sides_from_values(values, pairs)) is not None:
            return sides
    if len(both := np.intersect1d(pairs[:, 0], pairs[:, 1])):
        raise ParameterError(
            f"Cannot tell two sides: {draft.nodes[both[0]][:40]!r} is both a source and a target, "
            "and no attribute with two values is crossed by every link. Leave out `bipartite`, or "
            "give the nodes such an attribute."
        )
    return np.isin(np.arange(len(draft.nodes)), pairs[:, 1]).astype(np.int64)
