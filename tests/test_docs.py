"""The manual's examples, run in a folder that holds the sample.

A `console` block's commands must print what it shows, where `...` stands for anything. `pycon`
blocks are doctests, and `sql` blocks must find rows in rules.db. A block under the comment
`<!-- file: NAME -->` is saved under that name. `sh` blocks are not run: they install things or need
the reader's own files.
"""

import doctest
import os
import re
import subprocess

import click
import pytest

import t2t
from t2t.cli import main
from tests.support import PROJECT, T2T

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def shell(command):
    if command == "make demo":  # its recipe, without the installation that came before the tests
        command = f"make -s -f {PROJECT}/Makefile -o .venv/base BIN={T2T.parent} demo"
    environment = os.environ | {"PATH": f"{T2T.parent}:{os.environ['PATH']}", "MAKEFLAGS": ""}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    result = subprocess.run(["bash", "-o", "pipefail", "-c", command], env=environment, **options)
    assert (result.returncode != 0) == ("Error: " in result.stdout), (command, result.stdout)
    return result.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_page(page, tmp_path, monkeypatch):
    text, names = page.read_text("utf-8"), {}
    for target in re.findall(r"\]\((?!http)([^)#]+)[^)]*\)", BLOCK.sub("", text)):
        assert (page.parent / target).exists(), target
    monkeypatch.chdir(tmp_path)
    t2t.get_corpus("sample", ".")
    for file, language, body in BLOCK.findall(text):
        if file:
            (tmp_path / file).write_text(body, "utf-8")
        elif language == "console":
            for command, shown in COMMAND.findall(body):
                printed = shell(command)
                checker = doctest.OutputChecker()
                assert checker.check_output(shown, printed, doctest.ELLIPSIS), (command, printed)
        elif language == "sql":
            assert list(t2t.query("rules.db", body)), body
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs


def commands(group=main, prefix="t2t"):
    for name, command in group.commands.items():
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


@pytest.mark.parametrize(("name", "command"), list(commands()), ids=dict(commands()))
def test_every_command_and_flag_is_documented(name, command):
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert name in (PROJECT / "docs/commands.md").read_text("utf-8")
    assert "Example:" in command.help
    for option in command.params:
        if isinstance(option, click.Option):
            assert any(re.search(rf"{flag}(?![\w-])", manual) for flag in option.opts), option.opts


def test_every_public_name_is_documented():
    manual = (PROJECT / "docs/python.md").read_text("utf-8")
    assert [name for name in t2t.__all__ if not re.search(rf"`(t2t\.)?{name}\b", manual)] == []
