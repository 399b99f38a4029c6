"""Importing the compiled modules. Those of a folder are joined, and built as one.

Each extension module brings its own copy of Cython's support code, which takes longer to compile
than most of our modules do. And only within one can the compiler inline a call.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from pathlib import Path
from types import ModuleType

JOINED = "_compiled"
# In compiled code, the .pxd of a module whose name ends like these takes its place.
_DECLARATIONS_ONLY = ("containers", "records")
# Counting calls small functions across these folders all the time, so they are all built as one.
_CORE = ("arrays", "syntax", "method", "grammars", "extraction")


def joined_with(folder: Path) -> list[Path]:
    """The folders that are built together with this one. The first holds the result."""
    return [folder.with_name(name) for name in _CORE] if folder.name in _CORE else [folder]


def members(folder: Path) -> list[str]:
    """The names of the folder's modules that are compiled: those with a .pxd beside them."""
    return sorted(path.stem for path in folder.glob("*.pxd") if _is_member(folder, path.stem))


def is_built(folder: Path) -> bool:
    home = joined_with(folder)[0]
    return any((home / f"{JOINED}{suffix}").exists() for suffix in EXTENSION_SUFFIXES)


def _is_member(folder: Path, name: str) -> bool:
    return (folder / f"{name}.pxd").exists() and not name.endswith(_DECLARATIONS_ONLY)


class CompiledFolders:
    """A finder and loader that gives the joined module for each of its members, if it is built.

    If it is not, the members stand in for it, since a compiled process names it in its pickles.
    """

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not (path and name.startswith("t2t.")):
            return None
        folder, own = Path(path[0]), name.rpartition(".")[2]
        is_joined = _is_member(folder, own) and is_built(folder)
        if is_joined or (own == JOINED and not is_built(folder)):
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        package, _, own = module.__name__.rpartition(".")
        parent = package.rpartition(".")[0]
        folders = joined_with(Path(sys.modules[package].__path__[0]))
        if own != JOINED:
            sys.modules[module.__name__] = import_module(f"{parent}.{folders[0].name}.{JOINED}")
            return
        for folder in folders:
            for name in members(folder):
                member = import_module(f"{parent}.{folder.name}.{name}")
                vars(module).update(vars(member) | vars(module))
