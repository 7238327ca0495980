"""What all plotly figures share."""

import html


def plain(text: object) -> str:
    """Make a user's text show as typed in plotly, which reads tags and %{...} templates."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{").replace("$", "&#36;")
