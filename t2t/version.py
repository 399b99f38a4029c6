"""The release, recorded with every run, its exact code, and how it was built."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import suppress
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

VERSION = "0.2.0"


def code_fingerprint() -> str:
    """A hash of t2t's Python sources as this process found them, however they were installed."""
    return _AT_IMPORT


def code_has_changed() -> bool:
    """Whether the sources are no longer those, so that old and new modules may be mixed."""
    return _hash_sources() != _AT_IMPORT


def slowness_notice() -> str | None:
    """What to tell a user whose hot modules run as plain Python."""
    folder = Path(__file__).with_name("extraction")
    if any((folder / f"counting{suffix}").exists() for suffix in EXTENSION_SUFFIXES):
        return None
    return "t2t was installed without a C++ compiler, so it runs more slowly."


def _hash_sources() -> str:
    package = Path(__file__).parent
    sources = dict(_sources(package, "t2t"))
    for name in ("corpora", "db", "parsers"):
        if f"t2t.{name}.__init__" not in sources:  # in a checkout they lie beside the package
            sources.update(_sources(package.with_name(name), f"t2t.{name}"))
    digest = hashlib.sha256()
    for module, source in sorted(sources.items()):
        digest.update(b"%b\0%b\0" % (module.encode(), source.replace(b"\r", b"")))
    return digest.hexdigest()


def _sources(folder: str | Path, package: str) -> Iterator[tuple[str, bytes]]:
    # Files come and go during an upgrade. That changes the hash, and must not break the import.
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            name = entry.name.removesuffix(".py")
            if name == "__pycache__" or not name.isidentifier():  # such as an editor's backup
                continue
            if name != entry.name:
                with open(entry, "rb", buffering=0) as file:  # noqa: PTH123 (a Path is slower)
                    yield f"{package}.{name}", file.read()
            elif entry.is_dir():
                yield from _sources(entry.path, f"{package}.{name}")


# A few milliseconds now, since later the files may be newer than the code that is running.
_AT_IMPORT = _hash_sources()
