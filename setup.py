"""Compiles the hot modules with Cython. They are plain Python, and run as such if that fails."""

import ast
import gc
import os
import re
import runpy
import shutil
import sys
from collections.abc import Iterator
from graphlib import TopologicalSorter
from itertools import chain
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

FOLDERS = {"t2t": "t2t", "parsers": "t2t/parsers", "db": "t2t/db"}
LAYOUT = Path("build/compiled")
COMPILED = runpy.run_path("t2t/compiled.py")
JOINED, joined_with, members = (COMPILED[name] for name in ("JOINED", "joined_with", "members"))
CIMPORT = re.compile(r"^from (t2t\S*)\.(\w+) cimport (\([^)]*\)|.*)\n", re.MULTILINE)
IMPORT = re.compile(r"^from (t2t\S*) import .*\n", re.MULTILINE)
DIRECTIVES = {
    "annotation_typing": False,
    "auto_pickle": False,
    "binding": False,
    "infer_types": True,
}
MODULES = "*.pyd" if sys.platform == "win32" else "*.so"
HEADERS = Path("t2t/arrays")
# No fused multiply-add, so that scores equal Python's to the last bit on every processor.
GCC_FLAGS = ["-std=c++17", "-g0", "-w", "-fwrapv", "-ffp-contract=off", "-fvisibility=hidden"]
GCC_FLAGS += [] if "-O" in os.environ.get("CXXFLAGS", "") else ["-O2"]
GCC_FLAGS += ["-fno-plt"] * (sys.platform == "linux")


class AllOrNothing(build_ext):
    """The compiled modules call each other in C, so none can be used without the others."""

    def run(self) -> None:
        # After an edit, a failure must not leave the earlier module to be tested in its place.
        is_rebuild = self.inplace and not self.editable_mode and any(Path().glob(f"*/*/{MODULES}"))
        outputs = {Path(self.build_lib, self.get_ext_filename(own.name)) for own in self.extensions}
        for earlier in set(Path(self.build_lib).rglob(MODULES)) - outputs:
            earlier.unlink()  # or it would go into the wheel
        try:
            super().run()
        except (CCompilerError, ExecError, PlatformError, OSError):
            if is_rebuild:
                raise
            print("t2t is not compiled, and will run as plain Python.", file=sys.stderr)
            for output in outputs:
                output.unlink(missing_ok=True)
            self.extensions = []

    def build_extensions(self) -> None:
        is_msvc = self.compiler.compiler_type == "msvc"
        flags = ["/std:c++17"] if is_msvc else self._gcc_flags()
        for extension in self.extensions:
            extension.extra_compile_args = flags
        super().build_extensions()

    def _gcc_flags(self) -> list[str]:
        """With precompiled headers, which are then read only once."""
        header = Path(self.build_temp, "precompiled.h")
        image = header.with_suffix(".h.gch")
        changed = max(path.stat().st_mtime for path in (*HEADERS.glob("*.h"), Path(__file__)))
        if not image.exists() or image.stat().st_mtime < changed:
            header.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(HEADERS / header.name, header)
            [made] = self.compiler.compile(
                [str(shutil.copy(header, header.with_suffix(".cpp")))],
                include_dirs=[str(HEADERS)],
                extra_preargs=["-x", "c++-header"],
                extra_postargs=GCC_FLAGS,
            )
            Path(made).replace(image)
        return [*GCC_FLAGS, "-include", str(header)]


def laid_out(source: Path, text: str | None = None) -> Path:
    """Cython finds declarations by the installed names, so it reads a copy that has them."""
    top, *rest = source.parts
    copy, text = LAYOUT.joinpath(FOLDERS[top], *rest), text or source.read_text("utf-8")
    if not copy.exists() or copy.read_text("utf-8") != text:  # or it would be compiled again
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(text, "utf-8")
    return copy


def path_of(name: str) -> Path:
    """In the checkout, of a package or module with this installed name."""
    top, *rest = name.split(".")
    return Path(*rest) if rest and rest[0] in FOLDERS else Path(top, *rest)


def name_of(path: Path) -> str:
    return ".".join(Path(FOLDERS[path.parts[0]], *path.parts[1:]).parts)


def declarations(module: Path) -> str:
    """Its .pxd, cimporting from other joined modules, and not from its own."""

    def redirected(line: re.Match[str]) -> str:
        package, name, names = line.groups()
        if name not in members(folder := path_of(package)):
            return line[0]
        home = joined_with(folder)[0]
        is_own = home == joined_with(module.parent)[0]
        return "" if is_own else f"from {name_of(home)}.{JOINED} cimport {names}\n"

    return CIMPORT.sub(redirected, module.with_suffix(".pxd").read_text("utf-8"))


def in_order(home: Path) -> list[Path]:
    """The modules that are built there, each after those that it cimports."""
    modules = [folder / f"{name}.py" for folder in joined_with(home) for name in members(folder)]
    order = TopologicalSorter[Path]()
    for module in modules:
        lines = CIMPORT.findall(module.with_suffix(".pxd").read_text("utf-8"))
        order.add(module, *(path_of(package) / f"{name}.py" for package, name, _ in lines))
    return [module for module in order.static_order() if module in modules]


def top_level_names(module: Path) -> Iterator[tuple[str, Path]]:
    """Each with the module that it comes from."""
    for statement in ast.parse(module.read_bytes()).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            yield statement.name, module
        elif isinstance(statement, ast.ImportFrom):
            origin = path_of(str(statement.module)).with_suffix(".py")
            yield from ((each.asname or each.name, origin) for each in statement.names)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
            yield from ((name.id, module) for name in names if type(name.ctx) is ast.Store)


def joined(folder: Path) -> Path:
    """One source for the modules that are built there. Its `__init__.py` may give directives."""
    modules, origins = in_order(folder), {}
    for name, origin in chain.from_iterable(map(top_level_names, modules)):
        if origins.setdefault(name, origin) != origin:
            sys.exit(f"{name} comes from both {origins[name]} and {origin}. Rename one of them.")
    text = "".join(path.read_text("utf-8") for path in (folder / "__init__.py", *modules))
    # The members cannot import from each other, and need not.
    text = IMPORT.sub(
        lambda line: line[0] * (path_of(line[1]).with_suffix(".py") not in modules), text
    )
    laid_out(folder / f"{JOINED}.pxd", "".join(map(declarations, modules)))
    return laid_out(folder / f"{JOINED}.py", text)


def extension(source: Path) -> Extension:
    return Extension(
        ".".join(source.relative_to(LAYOUT).with_suffix("").parts),
        [source.as_posix()],
        language="c++",
        include_dirs=[str(HEADERS)],
        depends=[path.as_posix() for path in HEADERS.glob("*.h")],
    )


def extensions() -> list[Extension]:
    gc.disable()  # Cython makes many objects, and little garbage
    declared = sorted(path for folder in FOLDERS for path in Path(folder).rglob("*.pxd"))
    for path in declared:
        if path.stem not in members(path.parent):
            laid_out(path, declarations(path))
        for package in path.parents[:-1]:
            laid_out(package / "__init__.py")
    folders = sorted({joined_with(path.parent)[0] for path in declared if members(path.parent)})
    built = {folder / f"{JOINED}.py" for folder in folders}
    for stale in (path for folder in FOLDERS for path in Path(folder).rglob(MODULES)):
        if stale.with_name(stale.name.partition(".")[0] + ".py") not in built:
            stale.unlink()  # it would hide its source, or stand for a module that has moved
    return cythonize(
        [extension(joined(folder)) for folder in folders],
        include_path=[str(LAYOUT)],
        compiler_directives=DIRECTIVES,
        quiet=True,
        nthreads=os.cpu_count(),
    )


if __name__ == "__main__":  # Cython's workers may import this file
    setup(
        # The Makefile installs first and compiles afterwards, to redo just what changed.
        ext_modules=[] if os.environ.get("T2T_COMPILE_LATER") else extensions(),
        cmdclass={"build_ext": AllOrNothing},
        options={"build_ext": {"parallel": os.cpu_count()}},
    )
