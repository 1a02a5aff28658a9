"""Bytes to and from disk: reading is bounded, and writing never leaves half a file."""

import codecs
import contextlib
import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from rookgui.core.errors import RookguiError
from rookgui.core.limits import MAX_FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_PROBE_BYTES = 65536
_TOO_LARGE = f"the file is over the limit of {MAX_FILE_BYTES // 10**6} MB"
_BINARY = "this is a binary file, not text: save it as text or CSV"


class FileAccessError(RookguiError):
    """The system refused a read or a write. It says nothing of the file's contents."""


def read_text(path: Path, notes: list[str] | None = None, vet: Callable[[str], None] = lambda _: None) -> str:
    """The file's text in whatever encoding it has, with `\\n` line ends.

    `vet` sees the opening of a long file, and may refuse it before the rest is read.
    """
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size > MAX_FILE_BYTES:
                raise RookguiError(_TOO_LARGE)
            head = file.read(_PROBE_BYTES)
            opening = with_plain_line_ends(head.decode(_encoding_of(head), "replace"))
            if len(head) == _PROBE_BYTES:
                vet(opening)
            chunks, size = [head], len(head)
            while size <= MAX_FILE_BYTES and (chunk := file.read(2**24)):
                if _encoding_of(head).startswith("utf-8") and b"\0" in chunk:
                    raise RookguiError(_BINARY)
                chunks.append(chunk)
                size += len(chunk)
    except (OSError, UnicodeEncodeError) as error:
        raise FileAccessError(f"cannot read {path}: {reason_of(error)}") from None
    if size > MAX_FILE_BYTES:
        raise RookguiError(_TOO_LARGE)
    return decoded(b"".join(chunks), [] if notes is None else notes)


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:512]
    for zeros, others, encoding in (
        (head[1::2], head[::2], "utf-16-le"),
        (head[::2], head[1::2], "utf-16-be"),
    ):
        if zeros and zeros.count(0) > 0.6 * len(zeros) and others.count(0) < 0.1 * len(others):
            return encoding
    return "utf-8"


def decoded(data: bytes, notes: list[str]) -> str:
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8"):
            raise RookguiError(
                f"the file starts as {encoding.upper()} text but is cut short or damaged"
            ) from None
        # Words are ASCII in every legacy code page, so the choice affects only titles and comments.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
        notes.append("the file is not UTF-8, so its titles and comments were read as Windows-1252")
    return with_plain_line_ends(text)


def with_plain_line_ends(text: str) -> str:
    if _CONTROL.search(text):
        raise RookguiError(_BINARY)
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(ending, "\n")
    return text.replace("\x1a", "").replace("\ufeff", "")


def one_line(text: str) -> str:
    """A user's text with spaces for its control characters, so that it cannot leave its line of a file."""
    return re.sub(r"[\x00-\x1f\x85\u2028\u2029]", " ", text)


def reason_of(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()


def write_file(path: Path, content: bytes | Iterable[bytes]) -> None:
    """Write beside the file and then rename, so that a failure leaves the old one whole."""
    chunks = [content] if isinstance(content, bytes) else content
    try:
        if path.exists() and not path.is_file():
            with path.open("wb") as device:
                device.writelines(chunks)
        else:
            _replace(Path(os.path.realpath(path)), chunks)
    except OSError as error:
        raise FileAccessError(f"cannot write {path}: {reason_of(error)}") from None


def _replace(path: Path, chunks: Iterable[bytes]) -> None:
    temporary = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        with temporary.open("xb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(path, temporary)
        os.replace(temporary, path)
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def require_writable(path: Path) -> None:
    """Refuse before a long search what would fail after it."""
    try:
        if path.is_dir():
            raise FileAccessError(f"cannot write {path}: it is a folder")
        if not path.parent.is_dir():
            raise FileAccessError(f"cannot write {path}: the folder {path.parent} does not exist")
        if not (path.exists() and not path.is_file()) and not os.access(path.parent, os.W_OK):
            raise FileAccessError(f"cannot write {path}: the folder is read-only")
    except OSError as error:
        raise FileAccessError(f"cannot write {path}: {reason_of(error)}") from None
