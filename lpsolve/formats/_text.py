"""From bytes to lines: the one place that knows of compression, encodings and line ends."""

import codecs
import os
import re
import sys
import zlib
from dataclasses import dataclass
from importlib import import_module
from typing import IO, TypeAlias

from lpsolve._errors import ReadError

Source: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]

# The first bytes of a file: what it is called, and the module that unpacks it.
_COMPRESSIONS = {
    rb"\x1f\x8b": ("gzip", "gzip"),
    rb"BZh[1-9]": ("bzip2", "bz2"),
    rb"\xfd7zXZ\x00": ("xz", "lzma"),
}
_OTHER_ARCHIVES = {
    rb"PK\x03\x04": "zip",
    rb"\x28\xb5\x2f\xfd": "Zstandard",
    rb"7z\xbc\xaf": "7-Zip",
    rb"(?s).{257}ustar[ \x00]*\x00": "tar",
}
# UTF-32 comes first, as its byte-order mark begins with UTF-16's. Without a mark, UTF-16 shows
# in the zero byte beside each ASCII character.
_WIDE_ENCODINGS = {
    rb"\xff\xfe\x00\x00|\x00\x00\xfe\xff": "UTF-32",
    rb"\xff\xfe|\xfe\xff": "UTF-16",
    rb"(?:[\t-~]\x00){4}": "UTF-16-LE",
    rb"(?:\x00[\t-~]){4}": "UTF-16-BE",
}
# Blanks in Latin-1, but parts of letters in other code pages.
_NOT_BLANKS = {0x85: "\N{HORIZONTAL ELLIPSIS}", 0xA0: "\N{OPEN BOX}"}
_DOS_END_OF_FILE = "\x1a"


@dataclass(frozen=True)
class Text:
    name: str  # of the file, for messages
    lines: list[str]  # without their line ends
    warnings: list[str]

    def error(self, cause: str, line: int | None = None) -> ReadError:
        """An error at `line`, counted from 1, or in the file as a whole."""
        return ReadError(cause, self.name, line, None if line is None else self.lines[line - 1])


def load_text(source: Source) -> Text:
    name = _name_of(source)
    content = _content_of(source, name)
    warnings: list[str] = []
    if not isinstance(content, str):
        content = _decode(_decompress(content, name), name, warnings)
    if "\0" in content:
        raise ReadError("this is a binary file, not a model in text", name)
    content = content.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE)
    if not content or content.isspace():
        raise ReadError("the file is empty", name)
    # Not `splitlines`: it also breaks at form feeds and the like, where editors count no line.
    return Text(name, content.replace("\r\n", "\n").replace("\r", "\n").split("\n"), warnings)


def _name_of(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return "<stdin>" if source == "-" else os.fsdecode(source)
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    name = getattr(source, "name", None)
    return name if name and isinstance(name, str) else "<stream>"


def _content_of(source: Source, name: str) -> str | bytes:
    if source == "-":
        if sys.stdin is None:
            raise ReadError("standard input is closed", name)
        source = getattr(sys.stdin, "buffer", sys.stdin)
    if isinstance(source, str) and "\n" in source and not os.path.exists(source):
        raise ReadError("expected a path; to read a model from a string, wrap it in io.StringIO")
    try:
        if not isinstance(source, str | os.PathLike):
            return source.read()
        with open(source, "rb") as file:
            return file.read()
    except UnicodeDecodeError as error:
        raise ReadError(f"not {error.encoding} text; open it in binary mode", name) from error
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise ReadError(getattr(error, "strerror", None) or str(error), name) from error


def _decompress(data: bytes, name: str) -> bytes:
    for magic, (kind, module) in _COMPRESSIONS.items():
        if re.match(magic, data):
            data = _unpack(data, kind, module, name)
            break
    for magic, kind in _OTHER_ARCHIVES.items():
        if re.match(magic, data):
            raise ReadError(f"this is a {kind} archive; unpack the model first", name)
    return data


def _unpack(data: bytes, kind: str, module: str, name: str) -> bytes:
    try:
        library = import_module(module)  # late: Python may be built without bz2 or lzma
    except ImportError as error:
        raise ReadError(f"this Python cannot read {kind}; unpack the model first", name) from error
    damage = (OSError, EOFError, ValueError, zlib.error, getattr(library, "LZMAError", OSError))
    try:
        unpacked: bytes = library.decompress(data)
    except damage as error:
        raise ReadError(f"the {kind} data is cut short or damaged ({error})", name) from error
    return unpacked


def _decode(data: bytes, name: str, warnings: list[str]) -> str:
    for mark, encoding in _WIDE_ENCODINGS.items():
        if re.match(mark, data):
            try:
                return data.decode(encoding)
            except UnicodeDecodeError as error:
                raise ReadError(f"the {encoding} text is cut short or damaged", name) from error
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # One character for each byte keeps distinct names distinct: only their look is at stake.
        warnings.append("the text is not UTF-8; read as Latin-1, so names may look wrong")
        return data.decode("latin-1").translate(_NOT_BLANKS)
