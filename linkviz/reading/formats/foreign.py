"""Files that are recognised but not read, so that each is named and none passes for a table."""

import re

from linkviz.core.errors import InputError

_EXPORT = "Export the network as GraphML, or its links as CSV"
_UNPACK = "Unpack it, or use .gz or .zip"

_STARTS = {
    rb"(?s).{257}ustar[\x00 ]": "a tar archive. Unpack it and choose the file inside",
    rb"%PDF-": "a PDF. Export the table as CSV",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"\xfd7zXZ": f"an xz archive. {_UNPACK}",
    rb"7z\xbc\xaf": f"a 7z archive. {_UNPACK}",
    rb"Rar!\x1a": f"a RAR archive. {_UNPACK}",
    rb"BZh\d1AY&SY": f"a bzip2 archive. {_UNPACK}",
    rb"\x28\xb5\x2f\xfd": f"a Zstandard archive. {_UNPACK}",
    rb"\x1f\x8b": "an archive inside an archive. Unpack it first",
    rb"RD[XAB]\d\n|X\n\x00\x00\x00[\x02\x03]": f"R's own format (.rds or .RData). {_EXPORT}",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file. Save the matrix as CSV or Matrix Market",
    rb"\x89HDF\r\n": f"an HDF5 file, such as .h5ad. {_EXPORT}",
    rb"\x80[\x02-\x05]": f"a Python pickle, which is never loaded as it can run code. {_EXPORT}",
    rb"SQLite format 3\x00": "an SQLite database. Export the table of links as CSV",
    rb"ARROW1\x00|FEA1\x00": "an Arrow or Feather file. Save the table as Parquet or CSV",
    rb"\$FL[23]@|<stata_dta>": "an SPSS or Stata file. Save the table as CSV",
    rb"\xe2\x9b\xbe gt": f"graph-tool's own format. {_EXPORT}",
    rb"version https://git-lfs": "a Git LFS pointer, not the file itself",
}
_MEMBERS = {
    r"(^|/)(CysMetaData|CytoscapeSession[^/]*/)|\d\.version$": f"a Cytoscape session. {_EXPORT}",
    r"^Project_xml$|^Workspace_\d+_xml$": f"a Gephi project. {_EXPORT}",
    r"^xl/workbook\.bin$": "a binary workbook (.xlsb). Save it as .xlsx or CSV",
    r"(^|/)data\.pkl$": f"a PyTorch file, which is never loaded as it can run code. {_EXPORT}",
    r"^Index/Document\.iwa$": "an Apple Numbers or Pages file. Export the table as CSV",
    r"^(word|ppt)/": "an office document, not a workbook. Save the table as CSV",
}
_TEXTS = {
    r"\*(node|tie) (data|properties)\b": f"NetDraw's VNA format. {_EXPORT}",
    r"\*nodes\b.*\n\s*id\*int": f"Network Workbench's format. {_EXPORT}",
    r"\(tlp\s": f"Tulip's format. {_EXPORT}",
    r"LEDA\.GRAPH": f"LEDA's format. {_EXPORT}",
    r"(c\b.*\n\s*+)*+p (edge|col|sp|max|min|tw) \d+ \d+ *\n": f"the DIMACS format. {_EXPORT}",
    r">>(di)?(graph|sparse)6<<": f"the graph6 format. {_EXPORT}",
    r"@prefix\s|@base\s|<https?://\S+> <": f"RDF. {_EXPORT}",
    r"CREATE\s*+\(\w*:": f"a Cypher script. {_EXPORT}",
    r"(graph|flowchart) (TD|TB|LR|RL|BT);?\n": f"a Mermaid diagram. {_EXPORT}",
    r"format-version: ": "an OBO ontology. Load it with annotations, for enrichment",
    r"\{\\rtf": "rich text. Save it as plain text",
}
_XML_ROOTS = {
    "html": "a web page. Download the raw file, not the page about it",
    "svg": "a picture",
    "rdf": f"RDF, such as BioPAX. {_EXPORT}",
    "sbml": f"an SBML model. {_EXPORT}",
    "pathway": f"a KGML or GPML pathway. {_EXPORT}",
    "entryset": "PSI-MI XML. Download the interactions as MITAB",
    "gxl": f"GXL. {_EXPORT}",
    "dynamicnetwork": f"DyNetML. {_EXPORT}",
    "mxfile": f"a draw.io diagram. {_EXPORT}",
    "workbook": "an Excel 2003 XML sheet. Save it as .xlsx or CSV",
}


def refuse_foreign_bytes(data: bytes) -> None:
    for sign, kind in _STARTS.items():
        if re.match(sign, data):
            raise InputError(f"This is {kind}.")


def refuse_foreign_archive(members: list[str]) -> None:
    for sign, kind in _MEMBERS.items():
        if any(re.search(sign, member) for member in members):
            raise InputError(f"This is {kind}.")


def refuse_foreign_text(start: str, xml_root: str) -> None:
    if xml_root in _XML_ROOTS and (xml_root == "html" or re.search(r"</|/>", start)):
        raise InputError(f"This is {_XML_ROOTS[xml_root]}.")
    if xml_root and start.lstrip().startswith(("<?", "<!")):
        raise InputError(
            f"This is XML that starts with <{xml_root[:40]}>, not GraphML, GEXF or XGMML."
        )
    for sign, kind in _TEXTS.items():
        if re.match(rf"(?:\s|[#;%].*)*+(?:{sign})", start, re.IGNORECASE):
            raise InputError(f"This is {kind}.")
