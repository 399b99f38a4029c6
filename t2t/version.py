"""The release, recorded with every run, its exact code, and how it was built."""

import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path

from t2t.compiled import is_built

VERSION = "0.3.0"
_PACKAGE = Path(__file__).parent


def module_folders() -> list[str]:
    """Where t2t's modules are to be found.

    In a clone, `import t2t` finds the sources before an installed copy. That copy is compiled, so
    it is used if it has the same code. Otherwise the sources are, with the folders beside them.
    """
    if (
        not _PACKAGE.with_name("parsers").joinpath("__init__.py").exists()
        or (_PACKAGE / "parsers").exists()
    ):
        return [str(_PACKAGE)]
    others = [folder for folder in sys.path if Path(folder, "t2t").resolve() != _PACKAGE.resolve()]
    installed = PathFinder.find_spec("t2t", others)
    if (
        installed
        and installed.origin
        and _hash_sources(Path(installed.origin).parent) == _AT_IMPORT
    ):
        return [str(Path(installed.origin).parent)]
    return [str(_PACKAGE), str(_PACKAGE.parent)]


def code_fingerprint() -> str:
    """A hash of t2t's Python sources as this process found them, however they were installed."""
    return _AT_IMPORT


def code_has_changed() -> bool:
    """Whether the sources are no longer those, so that old and new modules may be mixed."""
    return _hash_sources() != _AT_IMPORT


def slowness_notice() -> str | None:
    """What to tell a user whose hot modules run as plain Python."""
    if is_built(Path(module_folders()[0], "extraction")):
        return None
    return "t2t was installed without a C++ compiler, or was edited since, so it runs more slowly."


def _hash_sources(package: Path = _PACKAGE) -> str:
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
