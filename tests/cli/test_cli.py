import csv
import io
import json
import os
import pty
import re
import subprocess
import sys

import pytest

import t2t
from t2t.cli import main
from tests.support import SAMPLE, T2T, failure, records, run, write

TREES = "(S (N a) (V b))\n" * 3
LINKS = "0-0 1-1\n" * 3


def test_version():
    assert run("--version").stdout == f"t2t {t2t.__version__}\n"


def test_bad_usage_exits_with_2():
    assert run("extract", *SAMPLE).returncode == 2
    assert run("extract", *SAMPLE, "--db", "x", "--mode", "best").returncode == 2


def test_import_is_light_and_silent():
    heavy = "{'stanza', 'nltk', 'dask', 'torch'}"
    code = f"import sys; from t2t import *; assert not {heavy} & set(sys.modules)"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert result.stdout == result.stderr == b""


def test_align_formats(tmp_path):
    files = write(tmp_path, s="(S (N a))\n(())\n", t="(T (M x))\n(T (M x))\n", links="0-0\n0-0\n")
    first, second = map(json.loads, run("align", *files, "--format", "jsonl").stdout.splitlines())
    span = {"start": 0, "end": 1}
    nodes = [
        {"source": {"label": s} | span, "target": {"label": t} | span} for s, t in ("ST", "NM")
    ]
    assert first == {"pair": 1, "nodes": nodes}
    assert second == {"pair": 2, "nodes": [], "skipped": "failed parse"}
    assert run("align", *files, "--format", "tsv").stdout.splitlines()[1:] == [
        "1\tS\t0\t1\tT\t0\t1\ta\tx",
        "1\tN\t0\t1\tM\t0\t1\ta\tx",
    ]


def test_restructure_writes_a_line_for_every_pair(tmp_path):
    files = write(
        tmp_path, s="(())\n" + TREES, t=TREES + "(S (X (N a)) b)", links="0-0\n\n0-0\n0-0"
    )
    result = run("restructure", *files)
    assert result.stdout.splitlines() == ["(())", *["(S (N a) (V b))"] * 2, "(S (X (N a)) (V b))"]
    assert "Skipped 2 (failed parse: 1, no links: 1)" in result.stderr


@pytest.mark.parametrize(
    ("source", "links", "message", "reason"),
    [
        ("(S (N a) (V b)", "0-0", "s:2:15: unbalanced brackets", "unbalanced brackets"),
        ("(S (N a)) (V b))", "0-0", "s:2:11: unbalanced brackets", "unbalanced brackets"),
        ("(NP (NN file(s)))", "0-0", "-LRB- and -RRB-", "unbalanced brackets"),
        ("(S (N a) (V b))", "0-0 1:1", "malformed link '1:1'", "malformed link"),
        ("(S (N a))", "1-1", "1-1 is out of range: the source has 1 word", "link out of range"),
    ],
)
def test_a_bad_pair_stops_the_run_or_is_skipped(tmp_path, db, source, links, message, reason):
    good = "(S (N a) (V b))"
    files = write(tmp_path, s=f"{good}\n{source}\n{good}\n", t=TREES, links=f"0-0\n{links}\n0-0\n")
    assert message in failure("extract", *files, "--db", db)
    assert sorted(tmp_path.iterdir()) == sorted(files)
    assert run("extract", *files, "--db", db, "--skip-bad").returncode == 0
    assert records(db, "SELECT pair, reason FROM skipped") == [{"pair": 2, "reason": reason}]
    assert list(t2t.query(db, "SELECT pairs_read, pairs_used FROM runs")) == [(3, 2)]


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ({"s": TREES, "t": TREES * 2, "links": LINKS}, "s has 3, t has 6, links has 3"),
        ({"s": "a b\n" * 3, "t": TREES, "links": LINKS}, "--mode target-only"),
        ({"s": TREES, "t": TREES, "links": "\n" * 3}, "every pair was skipped (no links: 3)"),
        ({"s": "", "t": "", "links": ""}, "no sentences"),
    ],
)
def test_corpora_that_are_refused(tmp_path, db, contents, message):
    write(tmp_path, **contents)
    assert message in failure("extract", *contents, "--db", db, "--skip-bad", cwd=tmp_path)
    assert not db.exists()


def test_missing_files(db):
    assert "nowhere: cannot be read" in failure("align", "nowhere", *SAMPLE[1:])
    assert "no such database" in failure("query", db, "SELECT 1")
    assert "cannot write in its folder" in failure("extract", *SAMPLE, "--db", db / "deeper")


def test_bad_sql(sample_db):
    assert "no such column: cont" in failure("query", sample_db, "SELECT cont FROM rules")
    assert "one statement" in failure("query", sample_db, "SELECT 1; SELECT 2")


def test_a_failure_keeps_the_old_output(tmp_path):
    *files, out = write(tmp_path, s=TREES, t=TREES, links="0-0\n0-0\n9-9\n", out="earlier")
    failure("restructure", *files, "-o", out)
    assert out.read_text() == "earlier"


def test_query_formats_keep_text(sample_db):
    sql = """SELECT '=1+1' AS a, -2 AS b, '[red]"x",' AS c, NULL AS d, 'é' || char(9) AS a"""

    def output(form):
        return run("query", sample_db, sql, "--format", form).stdout

    assert output("tsv") == 'a\tb\tc\td\ta\n=1+1\t-2\t[red]"x",\t\té\\t\n'
    assert list(csv.reader(io.StringIO(output("csv"))))[1] == [
        "'=1+1",
        "-2",
        '[red]"x",',
        "",
        "é\t",
    ]
    assert list(json.loads(output("jsonl")).values()) == ["=1+1", -2, '[red]"x",', None, "é\t"]
    assert output("table").splitlines()[2].split() == ["=1+1", "-2", '[red]"x",', "é\\x09"]


@pytest.mark.parametrize("command", ["align", "restructure"])
def test_silence_when_a_pipe_closes(command):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([T2T, command, *SAMPLE], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, b"")


def test_progress_bars_show_only_on_a_terminal(db):
    assert "extracting" not in run("extract", *SAMPLE, "--db", db).stderr
    screen, terminal = pty.openpty()
    command = [T2T, "extract", *SAMPLE, "--db", db, "--replace"]
    subprocess.run(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}, check=True)
    assert b"extracting" in os.read(screen, 100_000)


def test_corpus_get_overwrites_nothing(tmp_path):
    assert run("corpus", "get", "sample", tmp_path).returncode == 0
    assert (tmp_path / "fr.trees").read_bytes() == SAMPLE[0].read_bytes()
    (tmp_path / "fr.trees").write_text("mine")
    assert "exists with other content" in failure("corpus", "get", "sample", tmp_path)
    assert "Choose from" in failure("corpus", "get", "simple", tmp_path)


def test_help_starts_with_the_main_four_and_cuts_nothing_off():
    shown = run("--help").stdout.partition("Show this message and exit.")[2]
    names = re.findall(r"^  (\w+)  ", shown, re.MULTILINE)
    assert names[:4] == ["learn", "align", "restructure", "extract"]
    assert sorted(names) == sorted(main.commands)
    for command in main.commands.values():
        assert command.help.partition(".")[0] in " ".join(shown.split())
