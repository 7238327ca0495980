"""Small annotation files."""

from linkviz.reading.source import named

GAF = "!gaf-version: 2.2\n" + "".join(
    f'SGD\t{gene}\t{symbol}\t{qualifier}\t{term}\tREF\tIDA\t\t{aspect}\t5" end\t{synonyms}'
    "\tprotein\ttaxon:1\t20200101\tSGD\t\t\n"
    for gene, symbol, qualifier, term, aspect, synonyms in [
        ("S1", "ABC1", "involved_in", "GO:0000001", "P", "YA1|TWIN"),
        ("S2", "ABC2", "", "GO:0000001", "P", "YA2|TWIN"),
        ("S3", "ABC3", "NOT|involved_in", "GO:0000001", "P", ""),
        ("S3", "ABC3", "located_in", "GO:0000002", "C", "ABC2"),
    ]
)

SGD = "YA1\tABC1\tS1\tP\tbudding\tGO:0000001\tORF\nYA2\t\tS2\tP\tother\t\tORF\n"

OBO = """format-version: 1.2
default-namespace: process

[Term]
id: T:top
name: top

[Term]
id: T:middle
name: middle
relationship: part_of T:top ! top

[Term]
id: T:leaf
name: leaf
alt_id: T:old
is_a: T:middle
relationship: regulates T:other
relationship: part_of T:place

[Term]
id: T:other
name: other

[Term]
id: T:place
name: place
namespace: component

[Term]
id: T:gone
is_obsolete: true
"""


def file(text, name="terms.txt"):
    return named(text.encode(), name)
