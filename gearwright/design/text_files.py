"""Read a text file as any common editor or spreadsheet saves it."""

import codecs
import re
from pathlib import Path

from .errors import refusal

MAX_FILE_BYTES = 1_000_000
# UTF-32's mark begins with UTF-16's.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8": (codecs.BOM_UTF8,),
}
# Signs that a file is not Windows-1252: a long run of accented letters, as another code page gives, or some UTF-8.
_NOT_WESTERN = re.compile(rb"^[^#\n]*?(?:[\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf])", re.MULTILINE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(file: Path, remedy: str = "Check the path") -> str:
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = f"cannot read this file ({getattr(error, 'strerror', error)})"
        raise refusal(str(file), None, cause, remedy) from None
    if len(data) > MAX_FILE_BYTES:
        raise refusal(str(file), None, "this is over the limit of 1 MB", "Check the path")
    if data.startswith(_WORKBOOKS):
        raise refusal(str(file), None, "this is a workbook or a document, not text", "Save it as CSV or plain text")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            place = error.start
        else:
            if encoding == "cp1252" and (foreign := _NOT_WESTERN.search(data)):
                place = foreign.start()
                break
            return _plain_lines(text)
    line = data[:place].count(b"\n") + 1
    raise refusal(str(file), None, f"line {line} is not UTF-8, UTF-16 or Windows-1252 text", "Save the file as UTF-8")


def _plain_lines(text: str) -> str:
    """Without a byte order mark or DOS's end-of-file mark, and with one kind of line break."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _encodings(data: bytes) -> list[str]:
    """Those to try, in order."""
    for encoding, marks in _MARKS.items():
        if data.startswith(marks):
            return [encoding]
    # Without its mark, UTF-16 shows by the zero byte of a first letter.
    if 0 in data[:2]:
        return ["utf-16-le" if data[0] else "utf-16-be"]
    return ["utf-8", "cp1252"]
