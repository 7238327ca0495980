"""Keeping users' text as text wherever Streamlit reads Markdown."""

import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, icons, emoji and arrows even when they are escaped.
_MAGIC = re.compile(r"(?<=:)(?=[\w/+-])|(?<=@)(?=\w)|(?<=www)(?=\.)|(?<=[<>~-])(?=[-=>])")


def plain(text: object) -> str:
    """Escape `text` so that Markdown shows it as typed."""
    joined = _MAGIC.sub("\N{WORD JOINER}", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", joined)
