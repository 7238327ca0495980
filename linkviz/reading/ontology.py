"""An ontology in OBO format: the names and namespaces of terms, and what lies above each."""

import io
import re
from dataclasses import dataclass

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.formats.decoding import decode, line_at
from linkviz.reading.source import File, blaming, load

# A gene of a term also belongs to these relatives; regulates and has_part give no such right.
_UPWARD = ("is_a", "part_of")
_NO_TAG = re.compile(r"(?m)^(?![\[!]|[ \t]*$)[^:\n]*$")


@dataclass(frozen=True, eq=False)
class Ontology:
    names: dict[str, str]
    namespaces: dict[str, str]
    parents: dict[str, list[str]]  # within the term's namespace
    current: dict[str, str]  # the term that each alternative id now belongs to
    obsolete: frozenset[str]
    notes: list[str]

    def lineage(self, term: str) -> set[str]:
        """The term and everything above it."""
        found, waiting = {term}, [term]
        while waiting:
            fresh = set(self.parents.get(waiting.pop(), ())) - found
            found |= fresh
            waiting += fresh
        return found


def read_ontology(file: File) -> Ontology:
    """Read an OBO file from a path or binary file."""
    import obonet

    with blaming(file):
        source = load(file)
        text, _, notes = decode(source.data)
        if not re.search(r"(?m)^\[Term\]", text):
            raise InputError("It has no [Term] stanza, so it is not an OBO ontology.")
        if untagged := _NO_TAG.search(text):
            raise InputError(f"Line {line_at(text, untagged.start()):,} is not 'tag: value'.")
        # obonet splits stanzas at blank lines, and logs a warning unless the ontology is named.
        stanzas = re.sub(r"\n\s*\n", "\n", f"ontology: unnamed\n{text}").replace("\n[", "\n\n[")
        try:
            # Always an open file: given a string, obonet would fetch it if it looked like a URL.
            graph = obonet.read_obo(io.StringIO(stanzas), ignore_obsolete=False)
        except KeyError:
            raise InputError("A [Term] stanza has no id.") from None
        except (ValueError, TypeError) as error:
            raise InputError(
                f"It is not valid OBO ({' '.join(str(error).split())[:120]})."
            ) from None

    terms = {term: tags for term, tags in graph.nodes(data=True) if tags}
    usual = graph.graph.get("default-namespace", [""])[0]
    namespaces = {term: tags.get("namespace", usual) for term, tags in terms.items()}
    parents: dict[str, list[str]] = {}
    for term, parent, relation in graph.edges(keys=True):
        if relation in _UPWARD and namespaces.get(parent) == namespaces.get(term):
            parents.setdefault(term, []).append(parent)
    return Ontology(
        {term: tags.get("name", term) for term, tags in terms.items()},
        namespaces,
        parents,
        {other: term for term, tags in terms.items() for other in tags.get("alt_id", ())},
        frozenset(term for term, tags in terms.items() if tags.get("is_obsolete") == "true"),
        [f"Read {source.name} as OBO: {counted(len(terms), 'term')}.", *notes],
    )
