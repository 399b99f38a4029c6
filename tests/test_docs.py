"""The manual's examples, run in a folder that holds the sample.

A `console` block's commands must print what it shows, where `...` stands for anything. A command
must succeed unless t2t's `Error:` line is shown, and no other program may complain, shown or not.
`pycon` blocks are doctests, and `sql` blocks must find rows in rules.db. A block under the comment
`<!-- file: NAME -->` is saved under that name. `sh` blocks are not run: they install things or need
the reader's own files. A page with the comment `<!-- corpus: NAME -->` also has the files of that
shared corpus.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess

import click
import pytest

import t2t
from t2t.cli import main
from tests.browser import page  # noqa: F401
from tests.support import PROJECT, T2T, run, shared

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
WITHOUT_SHELL = re.compile(r"""t2t (?:[\w ./,:=+-]|\\\n|'[^']*'|"[^"$`\\]*")+""")
FAILURE = re.compile(r"^Error: ", re.MULTILINE)
SITE = PROJECT / "build/site"
# A path from the project's root, or the name of a source file however much of its path is given.
SOURCE_PATH = re.compile(
    r"(?:t2t|parsers|db|corpora|tests|docs|\.ci)/[\w./*-]*|[A-Za-z][\w./]*\.(?:py|pyi|pxd|h)"
)
PYTHON_COMPLAINT = re.compile(r"^Traceback |^Exception ignored|\w(Error|Warning): ")


def is_stray_error(line):
    """Unix programs put their own name before a complaint, as in `sed: can't read x`."""
    speaker = re.match(r"([\w./-]+)(\[\d+\])?: ", line)
    return bool(PYTHON_COMPLAINT.search(line) or (speaker and shutil.which(speaker[1])))


def outcome(command):
    if WITHOUT_SHELL.fullmatch(command):
        return run(*shlex.split(command.replace("\\\n", ""))[1:], merged=True)
    if command == "make demo":  # its recipe, without the installation that came before the tests
        command = f"make -s -f {PROJECT}/Makefile -o compile BIN={T2T.parent} demo"
    environment = os.environ | {"PATH": f"{T2T.parent}:{os.environ['PATH']}", "MAKEFLAGS": ""}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    return subprocess.run(["bash", "-o", "pipefail", "-c", command], env=environment, **options)


def check_transcript(command, shown):
    result = outcome(command)
    printed, must_fail = result.stdout, bool(FAILURE.search(shown))
    assert not any(map(is_stray_error, printed.splitlines())), ("stray error", command, printed)
    failed = (result.returncode != 0, bool(FAILURE.search(printed)))
    assert failed == (must_fail, must_fail), ("wrong outcome", command, printed)
    checker = doctest.OutputChecker()
    assert checker.check_output(shown, printed, doctest.ELLIPSIS), (command, printed)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_page(path, tmp_path, monkeypatch):
    text, names = path.read_text("utf-8"), {}
    for target in re.findall(r"\]\((?!http)([^)#]+)[^)]*\)", BLOCK.sub("", text)):
        assert (path.parent / target).exists(), target
    monkeypatch.chdir(tmp_path)
    t2t.get_corpus("sample", ".")
    for name in re.findall(r"<!-- corpus: (\S+) -->", text):
        shutil.copytree(shared(f"corpora/{name}"), ".", dirs_exist_ok=True)
        tmp_path.chmod(0o700)
    for file, language, body in BLOCK.findall(text):
        if file:
            (tmp_path / file).write_text(body, "utf-8")
        elif language == "console":
            for command, shown in COMMAND.findall(body):
                check_transcript(command, shown)
        elif language == "sql":
            assert list(t2t.query("rules.db", body)), body
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, path.name, None, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs


@pytest.mark.parametrize(
    ("command", "shown", "fault"),
    [
        ("sed 1d absent; echo done", "sed: ...\ndone\n", "stray error"),
        ("absent-program; echo done", "...\ndone\n", "stray error"),
        ("python -c '1 / 0'; echo done", "...\ndone\n", "stray error"),
        ("python -c 'import warnings; warnings.warn(\"old\")'", "...\n", "stray error"),
        ("t2t rules absent.db", "...\n", "wrong outcome"),
        ("t2t rules absent.db; echo done", "...\ndone\n", "wrong outcome"),
    ],
)
def test_a_matching_transcript_cannot_excuse_an_error(command, shown, fault, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(AssertionError, match=fault):
        check_transcript(command, shown)


def commands(group=main, prefix="t2t"):
    for name, command in group.commands.items():
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


@pytest.mark.parametrize(("name", "command"), list(commands()), ids=dict(commands()))
def test_every_command_and_flag_is_documented(name, command):
    manual = "".join(path.read_text("utf-8") for path in PAGES)
    assert name in (PROJECT / "docs/commands.md").read_text("utf-8")
    assert "Example:" in command.help
    for option in command.params:
        if isinstance(option, click.Option):
            assert any(re.search(rf"{flag}(?![\w-])", manual) for flag in option.opts), option.opts


def test_every_public_name_is_documented():
    manual = (PROJECT / "docs/python.md").read_text("utf-8")
    assert [name for name in t2t.__all__ if not re.search(rf"`(t2t\.)?{name}\b", manual)] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_paths_in_code_spans_exist(path):
    spans = re.findall(r"`([^`\n]+)`", BLOCK.sub("", path.read_text("utf-8")))
    named = [word for span in spans for word in span.split() if SOURCE_PATH.fullmatch(word)]
    modules = re.findall(r"python -m (tests[\w.]+)", " ".join(spans))
    named += [module.replace(".", "/") + ".py" for module in modules]
    assert [name for name in named if not any(PROJECT.glob(name))] == []


def test_paths_of_every_package_are_in_the_architecture():
    text = (PROJECT / "docs/architecture.md").read_text("utf-8")
    inits = (
        init
        for top in ("t2t/*", "parsers", "db", "corpora")
        for init in PROJECT.glob(f"{top}/**/__init__.py")
    )
    folders = [init.parent.relative_to(PROJECT).as_posix() for init in inits]
    assert [folder for folder in folders if f"`{folder}/`" not in text] == []


@pytest.fixture
def site():
    if not (SITE / "index.html").exists():
        pytest.skip("needs the site, from `make docs`")
    return SITE


def test_the_site_loads_nothing_from_elsewhere(site):
    remote = re.compile(r"""(?:\bsrc=|<link [^>]*href=|url\(|@import )["']?(?:https?:)?//""")
    files = [*site.rglob("*.html"), *site.rglob("*.css")]
    assert [file.name for file in files if remote.search(file.read_text("utf-8"))] == []


def test_the_site_has_every_public_name_and_command(site):
    library = (site / "reference/api.html").read_text("utf-8")
    assert [name for name in t2t.__all__ if f'id="t2t.{name}"' not in library] == []
    usage = (site / "reference/cli.html").read_text("utf-8")
    assert [name for name, _ in commands() if f'id="{name.replace(" ", "-")}"' not in usage] == []


def test_the_site_can_be_searched_offline(site, page):  # noqa: F811
    page.goto((site / "index.html").as_uri())
    page.get_by_placeholder("Search").fill("glossary")
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_text("Data for neural MT").first.click()
    page.wait_for_url("**/generation.html*")
