"""Text that is recognised but not read, so that it is named and not taken for a table."""

import re

from linkviz.core.errors import InputError
from linkviz.reading.opening import Content

_SIGNS = {
    r"\s*(strict\s+)?(di)?graph\b[^\n,;\t]{0,80}\s*\{|dl\s+n\s*=|nodedef>": (
        "a Graphviz, UCINET or GDF file. Export GraphML or CSV"
    ),
    r"version https://git-lfs": "a Git LFS pointer, not the file itself",
}


def refuse_foreign_text(content: Content) -> None:
    if content.xml_root == "html":
        raise InputError("This is a web page. Download the raw file, not the page about it.")
    if content.xml_root and content.start.lstrip().startswith(("<?", "<!")):
        raise InputError(
            f"This is XML that starts with <{content.xml_root[:40]}>, not GraphML or GEXF."
        )
    for sign, kind in _SIGNS.items():
        if re.match(sign, content.start, re.IGNORECASE):
            raise InputError(f"This is {kind}.")
