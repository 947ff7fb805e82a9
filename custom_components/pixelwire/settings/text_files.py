"""The text of a file that a user has brought, however an editor saved it."""

import codecs
import re

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRING = r'("(?:[^"\\\n]|\\.)*+"?)'
_STRING_OR_COMMENT = re.compile(_STRING + r"|/\*(?s:.*?)(?:\*/|\Z)|(?://|#).*")
_STRING_OR_LAST_COMMA = re.compile(_STRING + r"|,(?=\s*+[\]}])")


class NotTextError(ValueError):
    """The file is a picture, an archive or a program."""


def text_of(data: bytes) -> str:
    """Return a file's text, with plain line ends."""
    text = _decoded(data).rstrip("\0\x1a")
    if re.search("[\0-\x08]", text):
        raise NotTextError
    text = re.sub(r"\r{1,2}\n|\r", "\n", re.sub("[\ufeff\u200b]", "", text))
    # What was copied from a forum or a chat may still have the fences of its code block.
    return re.sub(r"(?m)^```.*", "", text)


def without_comments(text: str) -> str:
    """Return the text with everything else still on its line."""
    return _STRING_OR_COMMENT.sub(lambda found: found[1] or "\n" * found[0].count("\n"), text)


def without_last_commas(text: str) -> str:
    """Return the text without the commas before closing brackets, which JSON does not allow."""
    return _STRING_OR_LAST_COMMA.sub(lambda found: found[1] or "", text)


def is_unicode(data: bytes) -> bool:
    """Return whether its letters can be trusted. A file does not say which code page it has."""
    try:
        data.decode(_encoding(data))
    except UnicodeDecodeError:
        return False
    return True


def _encoding(data: bytes) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    return marked or ("utf-8" if b"\0" not in data[:2] else "utf-16-le" if data[0] else "utf-16-be")


def _decoded(data: bytes) -> str:
    whole = data.decode(_encoding(data), "ignore")
    # UTF-8 with a name that was cut off in the middle of a character still has others that are whole.
    if is_unicode(data) or (_encoding(data) == "utf-8" and not whole.isascii()):
        return whole
    return data.decode("cp1252", "replace")
