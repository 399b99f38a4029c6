"""The compiled modules of a folder are built as one, and are still imported by their own names."""

import pickle
import runpy
import shutil
import subprocess
import sys

import pytest

from t2t.compiled import members
from t2t.grammars.rule_extraction import rule_set
from t2t.parsers.trees.brackets import parse_brackets
from tests.support import PROJECT


def test_the_members_are_the_modules_with_declarations_that_have_code():
    assert members(PROJECT / "t2t/arrays") == ["buffers", "heap", "scanning", "spans", "vocabulary"]


@pytest.mark.parametrize(
    ("function", "source"),
    [(parse_brackets, "parsers/trees/brackets.py"), (rule_set, "t2t/grammars/rule_extraction.py")],
)
def test_a_plain_process_reads_what_a_compiled_one_pickled(tmp_path, function, source):
    for name in ("t2t", "parsers", "db", "corpora"):
        shutil.copytree(PROJECT / name, tmp_path / name, ignore=shutil.ignore_patterns("*.so"))
    (tmp_path / "t2t/edited.py").touch()  # or the compiled installation would be used
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).__code__.co_filename)"
    sent = pickle.dumps(function)
    shown = subprocess.check_output([sys.executable, "-c", code], input=sent, cwd=tmp_path)
    assert shown.decode().strip() == str(tmp_path / source)


@pytest.mark.parametrize(
    "first", ["def size(): ...", "class size: ...", "size, other = 1, 2", "from os import size"]
)
def test_two_members_cannot_use_one_name(tmp_path, monkeypatch, first):
    monkeypatch.chdir(PROJECT)
    joined = runpy.run_path("setup.py")["joined"]
    for name, code in (("one", first), ("two", "size: int = 3")):
        (tmp_path / f"{name}.py").write_text(code)
        (tmp_path / f"{name}.pxd").touch()
    with pytest.raises(SystemExit, match=r"size comes from both \S+ and \S+two\.py"):
        joined(tmp_path)
