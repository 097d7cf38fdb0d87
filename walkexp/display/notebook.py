"""The pieces from which results display themselves in Jupyter."""

from html import escape


def claim(value: str, status: str, reason: str = "") -> str:
    """
    >>> claim("a < b", "proved", "Plainly.")
    '<p>a &lt; b <b>[proved]</b> Plainly.</p>'
    """
    return f"<p>{escape(value)} <b>[{escape(status)}]</b> {escape(reason)}</p>"


def paragraph(markup: str) -> str:
    return f'<div style="white-space:pre-line;line-height:1.9">{markup}</div>'
