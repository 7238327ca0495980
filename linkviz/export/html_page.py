"""A result as one HTML file that works offline, with its picker live."""

import base64
from html import escape

from linkviz.core.arrays import FloatArray
from linkviz.core.result import Result
from linkviz.drawing.widgets import library
from linkviz.export import workspace
from linkviz.scores.reference import Groups

# The empty icon keeps a browser from asking the server for one.
_PAGE = """<!doctype html>
<!-- Made with linkviz (MIT licence). Holds vis-network, © Almende B.V. and the vis.js
     contributors (Apache 2.0 or MIT licence). -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>body {{ margin: 0; }}
{styles}</style>
</head>
<body>
<main class="lv-file"><noscript>This picture of a network needs JavaScript.</noscript></main>
<script type="application/octet-stream" id="bundle">{bundle}</script>
<script type="module">
{adapter}
openFile(document.querySelector("main"), document.getElementById("bundle").textContent);
</script>
</body>
</html>
"""


def network_html(
    result: Result, positions: FloatArray | None = None, reference: Groups | None = None
) -> str:
    """With known groups, a ladder shows each rung's score against them."""
    bundle = workspace.bundle(workspace.with_evidence(result), positions, reference)
    page = _PAGE.format(
        title=escape(f"Communities of {result.network.name}"),
        styles=library.styles(),
        bundle=base64.b64encode(bundle).decode(),
        adapter=workspace.adapter(),
    )
    # A name read from a file system can hold half a character, which no encoding accepts.
    return page.encode(errors="replace").decode()
