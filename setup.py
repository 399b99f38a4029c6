"""Compiles the hot modules with Cython. They are plain Python, and run as such if that fails."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

COMPILED = [
    "parsers/trees/brackets.py",
    "parsers/opener.py",
    "parsers/pair_reader.py",
    "parsers/links/pharaoh.py",
    "t2t/method/aligner.py",
    "t2t/grammars/composition.py",
    "t2t/extraction/counting.py",
    "t2t/translation/decoding/cubes.py",
    "t2t/translation/decoding/search.py",
    "t2t/method/derivation.py",
    "t2t/method/extractor.py",
    "t2t/grammars/forest.py",
    "t2t/grammars/gaps.py",
    "t2t/grammars/rule_sets.py",
    "t2t/grammars/hypergraph.py",
    "t2t/method/labeller.py",
    "t2t/extraction/lexicon.py",
    "t2t/syntax/word_links.py",
    "t2t/grammars/phrases.py",
    "t2t/method/preparation.py",
    "t2t/method/projection.py",
    "t2t/method/restructurer.py",
    "t2t/syntax/notation.py",
    "t2t/extraction/scoring.py",
    "t2t/grammars/span_grammars.py",
    "t2t/syntax/tree.py",
]


class OptionalBuild(build_ext):
    def build_extension(self, extension: Extension) -> None:
        try:
            super().build_extension(extension)
        except (CCompilerError, ExecError, PlatformError, OSError):
            print(f"{extension.name} is not compiled, and will run as Python.", file=sys.stderr)


def extension(path: str) -> Extension:
    name = "t2t." + path.removeprefix("t2t/").removesuffix(".py").replace("/", ".")
    # No fused multiply-add, so that scores equal Python's to the last bit on every processor.
    flags = [] if os.name == "nt" else ["-O2", "-g0", "-ffp-contract=off"]
    return Extension(name, [path], extra_compile_args=flags)


extensions = cythonize(
    [extension(path) for path in COMPILED],
    build_dir="build/c",
    compiler_directives={"initializedcheck": False},
    quiet=True,
)
for compiled in extensions:
    compiled.optional = True

setup(
    ext_modules=extensions,
    cmdclass={"build_ext": OptionalBuild},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
