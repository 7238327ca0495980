import gzip
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest

from linkviz import InputError, LinkvizError
from linkviz.export.spreadsheets import xlsx_bytes
from linkviz.reading.annotations import read_annotations
from linkviz.reading.ontology import read_ontology
from linkviz.reading.source import named
from tests.reading.annotation_files import GAF, OBO, SGD, file

ONE, TWO = "GO:0000001", "GO:0000002"


@pytest.mark.parametrize(
    "text",
    [
        f"a,{ONE}\nb,{ONE}\nb,{TWO}\n",
        f"gene,term\r\na,{ONE}\r\n\r\nb,{ONE}\r\nb,{TWO}\r\nc,\r\n",
        f"My table\nGO ID;score;Gene symbol\n{ONE};1;a\n{ONE};2;b\n{TWO};3;b\n",
        f"# by term\n{ONE} a\n{ONE} b\n{TWO} b\n",
        f"a\t{ONE}\nb\t{ONE}, {TWO}\n",
        f"a\t{ONE}\nb\t{ONE}\t{TWO}\n",
        f"{ONE}\tfirst\ta\tb\n{TWO}\t\tb\n",
    ],
)
def test_variants_give_the_same_terms(text):
    for upload in (file(text), named(gzip.compress(text.encode("utf-16")), "terms.txt.gz")):
        assert read_annotations(upload).terms == {ONE: {"a", "b"}, TWO: {"b"}}


def test_a_workbook_is_read():
    sheet = pd.DataFrame({"Gene": ["007", "NA"], "Pathway": ["cell cycle"] * 2})
    found = read_annotations(named(xlsx_bytes({"terms": sheet}), "terms.xlsx"))
    assert found.terms == {"cell cycle": {"007", "NA"}}


def test_sets_of_equal_size_are_told_by_the_ending_the_format_or_the_nodes():
    text = "x\tna\ta\tb\ny\tna\tc\td\n"
    expected = {"x": {"a", "b"}, "y": {"c", "d"}}
    assert read_annotations(file(text, "sets.gmt")).terms == expected
    assert read_annotations(file(text), file_format="gmt").terms == expected
    assert read_annotations(file(text), nodes="abcd").terms == expected


def test_a_set_whose_name_starts_like_a_comment_is_kept():
    text = "# a comment\n#1\tna\ta\tb\ny\tna\tc\n"
    assert read_annotations(file(text, "sets.gmt")).terms == {"#1": {"a", "b"}, "y": {"c"}}


def test_columns_are_told_by_their_contents_and_can_be_chosen():
    text = f"id,sym,Qualifier,acc,name\n1,A,,{ONE},bud\n2,B,NOT,{ONE},bud\n2,B,,{TWO},cut\n"
    found = read_annotations(file(text), nodes="ab")
    assert (found.terms, found.names) == ({ONE: {"A"}, TWO: {"B"}}, {ONE: "bud", TWO: "cut"})
    chosen = read_annotations(file(text), options={"gene": "id", "term": 5})
    assert chosen.terms == {"bud": {"1"}, "cut": {"2"}}


def test_gaf_leaves_out_not_rows_and_says_so():
    found = read_annotations(file(GAF))
    assert found.terms == {ONE: {"S1", "S2"}, TWO: {"S3"}}
    assert found.namespaces == {ONE: "biological_process", TWO: "cellular_component"}
    assert "Left out 1 row with the qualifier NOT." in found.notes


def test_sgd_rows_without_an_id_are_no_terms():
    found = read_annotations(file(SGD))
    assert (found.terms, found.names) == ({ONE: {"YA1"}}, {ONE: "budding"})
    assert found.symbols == {"ABC1": {"YA1"}, "S1": {"YA1"}}
    assert "Left out 1 row without a GO id, such as 'other'." in found.notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a\nb\n", "no gene with a term"),
        ("a budding\nb cell cycle\n", "Line 2 has 3 columns"),
        (GAF + "SGD\tS4\n", "Line 6 has 2 tab-separated columns"),
        (OBO, "This is an OBO"),
    ],
)
def test_bad_annotations_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_annotations(file(text))


def test_lineage_follows_only_is_a_and_part_of_within_a_namespace():
    ontology = read_ontology(file(OBO))
    assert ontology.lineage("T:leaf") == {"T:leaf", "T:middle", "T:top"}
    assert (ontology.current, ontology.obsolete) == ({"T:old": "T:leaf"}, {"T:gone"})
    assert ontology.namespaces["T:top"] == "process"


def test_a_cycle_ends():
    ontology = read_ontology(file("[Term]\nid: a\nis_a: b\n[Term]\nid: b\nis_a: a\n"))
    assert ontology.lineage("a") == {"a", "b"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [(GAF, "no .Term. stanza"), ("[Term]\nname: x\n", "no id"), ("[Term]\nid: a\nb\n", "Line 3")],
)
def test_a_bad_ontology_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_ontology(file(text))


@pytest.mark.parametrize(
    ("read", "text"), [(read_annotations, GAF), (read_annotations, SGD), (read_ontology, OBO)]
)
def test_damaged_files_read_or_raise_our_own_error(read, text):
    rng, survived = np.random.default_rng(0), 0
    for _ in range(150):
        start = rng.integers(len(text))
        damaged = text[:start] + rng.choice(list('\t\n":[ ')) + text[start + rng.integers(30) :]
        with suppress(LinkvizError):
            survived += bool(read(file(damaged)).notes)
    assert survived > 0
