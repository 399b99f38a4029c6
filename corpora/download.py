"""Fetching a file whose content is known beforehand."""

import hashlib
import io
from typing import Any, NamedTuple

from t2t.errors import T2TError

_TIMEOUT_SECONDS = 30
_OTHER_CONTENT = "Nothing was kept. Try again, or give another --mirror"


class Pinned(NamedTuple):
    """A file's path in its repository, its size in bytes and its SHA-256."""

    path: str
    size: int
    sha256: str

    def matches(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256


class _Bounded(io.BytesIO):
    """Ends a download that outgrows the file it should be."""

    def __init__(self, url: str, size: int) -> None:
        super().__init__()
        self._url, self._size = url, size

    def write(self, chunk: Any, /) -> int:
        if self.tell() + len(chunk) > self._size:
            raise T2TError(
                f"{self._url}: is longer than the expected {self._size:,} bytes. {_OTHER_CONTENT}"
            )
        return super().write(chunk)


def download(base: str, file: Pinned) -> bytes:
    """The checked content. It stays in memory, so that a failure has nothing to clean up."""
    import pooch

    url = f"{base}/{file.path}"
    received = _Bounded(url, file.size)
    try:
        pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS, chunk_size=1 << 16)(url, received, None)
    except (OSError, ValueError) as error:
        raise T2TError(
            f"{url}: cannot be downloaded: {_cause(error)}. "
            "Check the connection and the address, or give another --mirror"
        ) from None
    if not file.matches(received.getvalue()):
        raise T2TError(f"{url}: does not have the SHA-256 {file.sha256}. {_OTHER_CONTENT}")
    return received.getvalue()


def _cause(error: BaseException) -> str:
    if (response := getattr(error, "response", None)) is not None:
        return f"the server answered {response.status_code} {response.reason}"
    # The HTTP libraries wrap the system's short message in several long ones.
    while inner := error.__cause__ or error.__context__:
        error = inner
    return str(getattr(error, "strerror", None) or error)
