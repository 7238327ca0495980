"""Write the walk-throughs' files: `python -m tests.manual.data`."""

from itertools import combinations

import numpy as np
import pandas as pd

import linkviz
from linkviz.core.paths import SAMPLE_DATA

FOLDER = SAMPLE_DATA / "walkthroughs"

# Real GO terms, each with the size of the made-up complex that carries it.
COMPLEXES = {
    "GO:0000502": ("proteasome complex", 28),
    "GO:0016592": ("mediator complex", 22),
    "GO:0005681": ("spliceosomal complex", 21),
    "GO:0000124": ("SAGA complex", 18),
    "GO:0005669": ("transcription factor TFIID complex", 14),
    "GO:0005666": ("RNA polymerase III complex", 16),
    "GO:0005736": ("RNA polymerase I complex", 14),
    "GO:0005680": ("anaphase-promoting complex", 13),
    "GO:0016514": ("SWI/SNF complex", 12),
    "GO:0000178": ("exosome (RNase complex)", 11),
    "GO:0000145": ("exocyst", 8),
    "GO:0005832": ("chaperonin-containing T-complex", 8),
    "GO:0005885": ("Arp2/3 protein complex", 7),
    "GO:0042555": ("MCM complex", 6),
}
_SHARED = {4: 3, 6: 3}  # these complexes take so many members from the one before
_PROTEINS, _SMALL_COMPLEXES, _STRAY_LINKS = 900, 90, 900


def proteins(generator):
    names = [f"SIM{number:03}" for number in generator.permutation(_PROTEINS) + 1]
    sizes = [size for _, size in COMPLEXES.values()]
    complexes, start = [], 0
    for number, size in enumerate([*sizes, *generator.integers(3, 10, _SMALL_COMPLEXES)]):
        start -= _SHARED.get(number, generator.random() < 0.25 if number >= len(sizes) else 0)
        complexes.append(names[start : start + size])
        start += size
    scores = {}
    for _ in range(_STRAY_LINKS):
        pair = sorted(generator.choice(names, 2, replace=False))
        scores[tuple(pair)] = generator.uniform(0.15, 0.6)
    for members in complexes:
        for pair in combinations(sorted(members), 2):
            if generator.random() < 0.8:
                scores[pair] = generator.uniform(0.55, 1)
    links = pd.DataFrame(
        [(*pair, round(score, 3)) for pair, score in sorted(scores.items())],
        columns=["#node1", "node2", "combined_score"],
    )
    # As in life, some members are not annotated and some outsiders are.
    terms = [
        (protein, term)
        for term, members in zip(COMPLEXES, complexes, strict=False)
        for protein in [*members, *generator.choice(names, 12)]
        if generator.random() < 0.9
    ]
    places = {"GO:0005634": "nucleus", "GO:0005737": "cytoplasm"}
    terms += zip(names, generator.choice(list(places), _PROTEINS), strict=True)
    stanzas = [
        f"[Term]\nid: {term}\nname: {name}\nnamespace: cellular_component\n"
        for term, name in ({term: name for term, (name, _) in COMPLEXES.items()} | places).items()
    ]
    return {
        "interactions.tsv": links.to_csv(sep="\t", index=False, lineterminator="\n"),
        "annotations.tsv": "gene\tterm\n" + "".join(f"{a}\t{b}\n" for a, b in sorted(set(terms))),
        "terms.obo": "\n".join(["format-version: 1.2\n", *stanzas]),
    }


def gephi_pair():
    network = linkviz.load_sample("netscience")
    nodes = pd.DataFrame({"Id": range(network.n_nodes), "Label": network.nodes})
    links = pd.DataFrame(network.links, columns=["Source", "Target"])
    links = links.assign(Type="Undirected", Id=links.index, Weight=network.weights)
    return {
        "nodes.csv": nodes.to_csv(index=False, lineterminator="\n"),
        "edges.csv": links.to_csv(index=False, lineterminator="\n"),
    }


if __name__ == "__main__":
    for name, text in (proteins(np.random.default_rng(0)) | gephi_pair()).items():
        (FOLDER / name).write_text(text, encoding="utf-8")
