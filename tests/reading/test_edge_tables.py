import datetime
import gzip
import io
import zipfile

import pytest

from linkviz import InputError, ParameterError
from linkviz.core.network import natural_key
from linkviz.reading.tables.links.names import sorted_names
from tests.reading.helpers import brief, links, read, said, workbook

CLEAN = "Source,Target,Weight\nAnn Lee,Zoë,1.5\nZoë,007,2\n007,NA,1200.25\n"
EXPECTED = {("Ann Lee", "Zoë"): 1.5, ("007", "Zoë"): 2, ("007", "NA"): 1200.25}
BODY = CLEAN.partition("\n")[2]


def zipped(**members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


VARIANTS = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "cp1252": CLEAN.encode("cp1252"),
    "cr": CLEAN.replace("\n", "\r"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "no header": BODY,
    "header case": "SOURCE , target,weight \n" + BODY,
    "unknown header": "who,whom,strength\n" + BODY,
    "commented header": "# made by hand, with care\n#" + CLEAN,
    "reordered": "Weight,Type,Target,Source\n1.5,x,Zoë,Ann Lee\n2,x,007,Zoë\n1200.25,x,NA,007",
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "the same without a header": BODY.replace(",", ";").replace(".", ","),
    "thousands": CLEAN.replace("1200.25", '"1,200.25"'),
    "spaces and quotes": '"Ann Lee"   Zoë 1.5 # first\n  Zoë\t007  2\n007 NA 1200.25\n',
    "spaces and decimal commas": '"Ann Lee" Zoë 1,5\nZoë 007 2,0\n007 NA 1200,25\n',
    "aligned": "Ann Lee   Zoë  1.5\nZoë       007  2\n007       NA   1200.25\n",
    "titles": "My network, 2024\nExported by:,Ann\n\n" + CLEAN,
    "a title and no header": "My network\n" + BODY.replace(",", "\t"),
    "blank rows and comments": CLEAN.replace("2\n", '2\n\n,,\n  \n# an "odd quote\n% more\n'),
    "closing separators": CLEAN.replace("\n", ",\n"),
    "totals": CLEAN + "Total,,1203.75\n",
    "two files joined": CLEAN + "\ufeff" + CLEAN,
    "pandas index": ",0,1,weight\n0,Ann Lee,Zoë,1.5\n1,Zoë,007,2\n2,007,NA,1200.25\n",
    "R": '"a" "b" "w"\n"1" "Ann Lee" "Zoë" 1.5\n"2" "Zoë" "007" 2\n"3" "007" "NA" 1200.25',
    "excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "accents apart": CLEAN.replace("ë", "e\u0308", 1).replace(" ", "\xa0"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(**{"in/net.csv": CLEAN, "__MACOSX/._net.csv": "x"}),
    "xlsx": workbook(
        About=[["Notes"]],
        Nodes=[["Id", "Age"], ["Zoë", 3]],
        Data=[[], ["", "A title"], [], *(["", *row.split(",")] for row in CLEAN.splitlines())],
    ),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_variants_give_the_clean_result(variant):
    network = read(VARIANTS[variant], "wrong.gml")
    assert links(network) == EXPECTED
    assert network.nodes == ("007", "Ann Lee", "NA", "Zoë")


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("a b", "a-b", "No header"),
        ("a,b\nc,d", "a-b c-d", "No header"),
        ("007 7\nNA null", "007-7 NA-null", "No header"),
        ("x,y\n1,2\n2,3", "1-2 2-3", "Line 1 is the header"),
        ("x 1\n1 2\n2 3", "1-2 1-x 2-3", "No header"),
        ("gene1,gene2\nA,B", "A-B", "Line 1 is the header"),
        ("node1,node2\nnode3,node4", "node1-node2 node3-node4", "No header"),
        ("Groups,,Values\ngene1,gene2,score\nA,B,2", "A-B=2", "1 title row"),
        ("Upper,Lower\n" + "TP53,ATM\n" * 5, "ATM-TP53", "Line 1 is the header"),
        ("a,0.5\nb,0.5", "0.5-a 0.5-b", "looks like weights"),
        ("actor,movie\nA,B", "A-B", "Line 1 is the header"),
        ("from to\nto be\nbe from", "be-from be-to from-to", "No header"),
        ("Foo,Bar\na,b\nb,c\nc,a", "Bar-Foo a-b a-c b-c", "may be a header"),
        ("4 3\n7 8\n8 9\n9 10", "10-9 3-4 7-8 8-9", "may be the counts"),
        ("The karate club\n1 2\n2 3\n3 1", "1-2 1-3 2-3", "1 title row"),
        ("Karate club\n\nu v\n1 2\n2 3", "1-2 2-3", "1 title row"),
        (",0,1\n0,5,6\n1,6,7\n2,7,5", "5-6 5-7 6-7", "Ignored column 1"),
        ("0,a,b\n1,b,c\n2,c,a", "a-b a-c b-c", "Ignored column 1"),
        ("1 2 1\n2 3 1\n1 3 1", "1-2=1 1-3=1 2-3=1", "weights from column 3"),
        ("a,b,2\nb,c,\nc,a,3", "a-b=2 a-c=3 b-c=1", "weight 1 to 1 link"),
        ("a,b,-1\nb,c,2", "a-b=-1 b-c=2", "weight 0 or less"),
        ("from,to,year\na,b,1999", "a-b", "Ignored 'year'"),
        ("a b {'weight': 2, 'k': 1}\nb c {'weight': 0.5}", "a-b=2 b-c=0.5", "weights"),
        ("a b {}\nb c {}", "a-b b-c", "column 2"),
        ("a,pp,b\nb,pd,c", "a-b b-c", "column 1 and column 3"),
        ("a,b\nb,a\na,a\nc,c", "a-b c", "Dropped 2 loops"),
        ("a,b\nb,c\nd,", "a-b b-c d", "one name is given in 1 row, first on line 3"),
        ("a\tb\nb\tc\nc d\nd\te", "a-b b-c c-d d-e", "separator: space"),
        ("a\tb\t1\n" * 300 + "c d\t2", "a-b=1 c-d=2", "at spaces for lack of a tab"),
        ('"#1, x",b\n"say ""hi""",b', '#1, x-b b-say "hi"', "separator: comma"),
        ("C#,F#\nF#,a", "C#-F# F#-a", "No header"),
        ("# tags\n#py,#c\n#c,#r", "#c-#py #c-#r", "1 comment line"),
        ("a,b\n#c,d\nb,e", "a-b b-e", "line 2 ('#c,d') was skipped as a comment"),
        ("Smith, J\tDoe, A\nDoe, A\tLi, X", "Doe, A-Li, X Doe, A-Smith, J", "separator: tab"),
        ("TP53,2-Sep\nTP53,Mar-01", "2-Sep-TP53 Mar-01-TP53", "look like dates"),
        ("Ann,Bo\nann,Bo", "Ann-Bo Bo-ann", "look alike"),
        ("1,2.0\n2,3.0", "1-2 2-3", "as whole numbers"),
        ("a,2.0\n2,b", "2-b 2.0-a", "look alike"),
        ("# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n2\t1", "1-2", "direction"),
        ("Source,Target,Type\na,b,Directed", "a-b", "direction"),
        ("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1", "L1-R1 L1-R2 L2-R1", "two sides"),
        ("% asym posweighted\n1 2 3 1e9\n2 3 4 1e9", "1-2=3 2-3=4", "Ignored column 4"),
        ("protein1 protein2 fusion combined_score\na b 0 700", "a-b=700", "STRING"),
    ],
)
def test_guesses_are_right_and_noted(text, expected, note):
    network = read(text)
    assert brief(network) == expected
    assert note in said(network)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("# nothing\n", "no rows"),
        ("Source,Target\n", "no links"),
        ("Source,Weight\na,1", "'Weight' looks like weights"),
        ("a a", "no links.*1 loop"),
        ("a\nb\nc", "one value"),
        ("a,b\nb,c\nSmith, J,c", "Line 3 has 3 values"),
        ("a b\nb c\nAnn Lee c", "Line 3 has 3 values"),
        ("Ann Lee Bo Kim\nAnn Lee Cy Wu\nAnn Lee Al", "Line 3 has 3 values"),
        ("a,b\nb,c\nc;d", "Line 3 has 1 value"),
        ("Source,Target,Weight\na,b,1,5\nb,c,2,5", "Line 2 has 4 values"),
        ('a,b\n"c,d\ne,f', "Line 2 opens a quote"),
        ('a,b\n"c,d\ne,f\n"g,h', "Line 2 opens a quote"),
        ("a,b,1\nb,c,2\nc,d,about 3", "Line 3: the weight 'about 3'"),
        ("a,b,1\nb,c,2\nc,d,1e999", "Line 3: the weight '1e999'"),
        ("a;b;1,200\nb;c;3", "Line 1.*decimal comma or thousands"),
        ("a;b;1.5\nb;c;2.5\nc;d;2,5", "Line 3.*same decimal mark"),
        ("a,Zoë\n".encode() + "b,Zoë".encode("cp1252"), "partly UTF-8, but line 2"),
        ("a,b\nb,c\x00\n", "Line 2 holds a NUL"),
        (b"%PDF-1.4", "PDF"),
        ("<!DOCTYPE html>\n<html>", "web page"),
        (zipped(a="a,b", b="c,d"), "one file, but holds 2"),
        (gzip.compress(b"a,b\n" * 99)[:-9], "damaged or cut short"),
    ],
)
def test_doubtful_files_are_refused_with_the_cause(text, message):
    with pytest.raises(InputError, match=f"^Cannot read net. .*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Foo,Bar\na,b", {"header": True}, "a-b"),
        ("Source,Target\na,b", {"header": False}, "Source-Target a-b"),
        ("p,q,r,s\na,b,c,2", {"source": "R", "target": 1, "weight": "s"}, "a-c=2"),
        ("a,b,c\nd,e,f", {"target": "3"}, "a-c d-f"),
        ("a,b,c\nd,e,f", {"source": 2}, "a-b d-e"),
        ("a b\nb c\nc d e", {"source": 1, "target": 2}, "a-b b-c c-d"),
        ("a:b\nb:c", {"separator": ":"}, "a-b b-c"),
        ("a;x,b\nb,c;y", {"separator": "comma"}, "a;x-b b-c;y"),
        ("x y\na b", {"skip_rows": 1}, "a-b"),
        ("#a,b\nb,c", {"comments": False}, "#a-b b-c"),
        ("a;b;1,200", {"decimal": ","}, "a-b=1.2"),
        ("a;b;1,200", {"decimal": "."}, "a-b=1200"),
        ("a;b;1.200", {"decimal": ","}, "a-b=1200"),
        ("1 1\n1 2", {"bipartite": True}, "L1-R1 L1-R2"),
        ("% bip\n1 2", {"bipartite": False}, "1-2"),
        ("0 1 1\n1 0 1\n1 1 0", {"format": "edges"}, "0-1=1"),
        ("a,Łódź".encode("cp1250"), {"encoding": "cp1250"}, "a-Łódź"),
        ("a,b,1\nb,c,2\nc,d,x", {"ignore_weights": True}, "a-b b-c c-d"),
        ("a,b,1\nb,c,2\nc,d,", {"min_weight": 2}, "b-c=2 a d"),
        ("a,b,1\nb,c,2", {"min_weight": 2, "ignore_weights": True}, "b-c a"),
        ("a,b,1\nb,c,2", {"min_weight": 2, "largest_component": True}, "b-c=2"),
    ],
)
def test_every_guess_can_be_overridden(text, options, expected):
    assert brief(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": "x"}, "no column 'x'.*'Source'"),
        ({"source": 1, "target": 1}, "different columns"),
        ({"source": 0}, "from 1 up"),
        ({"sheet": "x"}, "not a workbook"),
        ({"label": "x"}, "cannot apply"),
        ({"encoding": "klingon"}, "no text encoding"),
        ({"format": "klingon"}, "one of edges"),
        ({"min_weight": 1e9}, "the largest is 1200.25"),
        ({"sep": ","}, "no option 'sep'"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ParameterError, match=message):
        read(CLEAN, **options)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Müller", "François", "Peña"]),
        ("cp1250", ["Wałęsa", "Małgorzata", "Dąbrowski"]),
        ("cp1251", ["Александр Иванов", "Мария Петрова", "Сергей Смирнов"]),
        ("cp1251", ["a", "Меда Мидани", "b"]),
        ("cp932", ["山田さくら", "すずき太郎", "田中ひろし"]),
    ],
)
def test_code_pages_are_guessed_aloud(encoding, names):
    network = read("{},{}\n{},{}".format(*names[:2], *names[1:]).encode(encoding))
    assert set(network.nodes) == set(names)
    assert f"guessed as {encoding}" in said(network)


def test_sheets_are_chosen_and_their_cells_become_names():
    book = workbook(
        First=[[1, 2.0], [2, 2.5]], Second=[["TP53", datetime.date(2024, 9, 2)], ["=1+1", "TP53"]]
    )
    assert brief(read(book)) == "1-2 2-2.5"
    assert "and not 'Second'" in said(read(book))
    second = read(book, sheet="second")
    assert second.nodes == read(book, sheet=2).nodes == ("2024-09-02", "=1+1", "TP53")
    assert "look like dates" in said(second)
    with pytest.raises(ParameterError, match="'First', 'Second'"):
        read(book, sheet=3)


def test_biogrid_uses_symbols_and_takes_dashes_as_missing():
    text = (
        "#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\tScore"
        "\n1\tA\tB\t-\n2\tB\tC\t0.9\n3\t-\tC\t-\n4\tC\tD\t0.1\n5\tD\tA\t-\n"
    )
    assert brief(read(text)) == "A-B A-D B-C C-D"
    assert brief(read(text, min_weight=0.5)) == "B-C=0.9 A D"


@pytest.mark.parametrize("headed", [False, True])
def test_mitab_gives_ids_or_gene_names_and_scores(headed):
    def row(a, b, score):
        aliases = [f"psi-mi:x(display_long)|uniprotkb:G{end}(gene name)" for end in (a, b)]
        rest = ['psi-mi:"MI:0018"(two hybrid)', *"-------", score]
        return "\t".join([f"uniprotkb:P{a}", f"uniprotkb:P{b}", "-", "-", *aliases, *rest])

    header = ["#ID(s) interactor A", "ID(s) interactor B", *"cdefghijklmn", "Confidence value(s)"]
    rows = [row(1, 2, "author score:9|intact-miscore:0.56"), row(2, 3, "intact-miscore:0.3")]
    text = "\n".join(["\t".join(header)] * headed + rows)
    assert brief(read(text)) == "P1-P2=0.56 P2-P3=0.3"
    assert brief(read(text, source=5, target=6, min_weight=0.5)) == "G1-G2=0.56 G3"


def test_row_order_does_not_matter():
    rows = ["n10,n2", "n2,N1", "n02,n10"]
    assert read("\n".join(rows)).fingerprint == read("\n".join(rows[::-1])).fingerprint


def test_the_short_way_to_sort_numbers_is_the_natural_order():
    names = {"10", "9", "007", "7", "07", "0", "00", "100"}
    assert sorted_names(names) == sorted(names, key=natural_key)


def test_line_numbers_hold_across_the_pieces_of_a_long_file():
    with pytest.raises(InputError, match="Line 40,002: the weight 'x'"):
        read("source,target,weight\n" + "left,right,1\n" * 40_000 + "a,b,x\n")
