import random
import re

import pytest

import t2t
from tests.support import run, shared_corpus, write


def test_every_problem_in_one_pass(tmp_path):
    tree = b"(S (N a) (V b))\n"
    files = {
        "s": tree + b"(S (N a)\n" + tree + b"(S (N \xe9))\n(())\n" + tree * 2,
        "t": tree + b"(S (N a)))\n" + tree * 3 + b"(S (N &apos;) (V b))\n",
        "links": "0-0\n0-0\n0-9\n0-0\n0-0\n0-0 1-1\n",
    }
    write(tmp_path, **files)
    result = run("check", *files, cwd=tmp_path)
    assert result.returncode == 1
    expected = [
        "error: s:4: bytes invalid",
        "error: the files hold different numbers of sentences: s has 7, t has 6, links has 6",
        "error: s:2:9: unbalanced",
        "error: t:2:10: unbalanced",
        "error: links:3: link 0-9 is out of range",
        "warning: s:5: failed parse",
        "warning: t:6: words hold Moses' escapes",
    ]
    lines = [line for line in result.stdout.splitlines() if line.startswith(("error", "warning"))]
    assert [line[: len(start)] for line, start in zip(lines, expected, strict=True)] == expected


def test_statistics():
    report = t2t.check(["(S (N a) (N b) (V c))", "(S (N a))"], ["x y", "x"], ["0-0 0-1", "0-0"])
    assert (report.problems, report.links) == ([], 3)
    assert report.source == t2t.SideStatistics(
        "brackets", {3: 1, 1: 1}, {"N": 3, "S": 2, "V": 1}, 4, 2
    )
    assert (report.target.format, report.target.unaligned_words) == ("text", 0)


def drift_warnings(*files):
    return [warning for warning in t2t.check(*files).warnings if "drift" in warning]


@pytest.mark.parametrize(
    "corpus",
    [
        ("europarl-fr-en", "fr.trees", "en.trees", "fr-en.links"),
        ("squoia-de-es", "de.trees", "es.trees", "de-es.links"),
        ("hansards-fr-en", "fr.txt", "en.trees", "fr-en.links"),
        ("pud-en-fr", "en.conllu", "fr.conllu", "en-fr.links"),
    ],
    ids=lambda corpus: corpus[0],
)
def test_sound_corpora_do_not_drift(corpus):
    assert drift_warnings(*shared_corpus(*corpus)) == []


@pytest.mark.parametrize("file", range(3))
@pytest.mark.parametrize("damage", ["lost", "doubled", "shuffled"])
def test_drift_is_placed(europarl, file, damage):
    files = [path.read_text("utf-8").split("\n")[:400] for path in europarl]
    lines, at = files[file], 200 + 37 * file
    rest = {
        "lost": [*lines[at + 1 :], lines[0]],
        "doubled": lines[at - 1 : -1],
        "shuffled": random.Random(0).sample(lines[at:], 400 - at),
    }
    lines[at:] = rest[damage]
    warnings = drift_warnings(*files)
    assert warnings
    for warning in warnings:
        assert ("<source>", "<target>", "<links>")[file] in warning
    assert min(abs(int(re.search(r"pair (\d+)", each)[1]) - at) for each in warnings) <= 10
