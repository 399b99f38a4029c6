"""Links that fit, but are meant in another way, draw a warning with the flag that reads them."""

import random
import re

import pytest

import t2t
from tests.benchmarks.link_sense import CORPORA, MISREADINGS, Slices
from tests.support import SAMPLE, run, write


def corpus(size=80):
    """Word n translates word n. Each pair is scrambled, and has an unlinked word at each end."""
    rng = random.Random(0)
    for _ in range(size):
        words = rng.sample(range(30), 6)
        order = rng.sample(range(6), 6)
        source = ["«", *(f"s{word}" for word in words), "»"]
        target = ["“", *(f"t{words[at]}" for at in order), "”"]
        yield source, target, [(at + 1, place + 1) for place, at in enumerate(order)]


def lines(rows):
    return "".join(" ".join(row) + "\n" for row in rows)


def link_lines(rows):
    return lines([f"{i}-{j}" for i, j in links] for links in rows)


def follow(linked, caplog, *files):
    """The word pairs under the flag that the warning names, which must end the warning."""
    linked(*files)
    [(flag, values)] = re.findall(r"pass --([a-z-]+)((?: [\w-]+)*)", caplog.text)
    values = [int(each) if each[-1].isdigit() else each for each in values.split()]
    value = tuple(values) if len(values) > 1 else values[0] if values else True
    caplog.clear()
    found = linked(*files, **{flag.replace("-", "_"): value})
    assert not caplog.records
    return flag, found


RIGHT = {(f"s{word}", f"t{word}") for word in range(30)}


@pytest.mark.parametrize(
    ("change", "flag"),
    [
        (lambda i, j: (i + 1, j + 1), "link-base"),
        (lambda i, j: (i + 1, j), "shift-links"),
        (lambda i, j: (i, j - 1), "shift-links"),
        (lambda i, j: (i - 1, j + 1), "shift-links"),
        (lambda i, j: (j, i), "reverse-links"),
    ],
)
def test_shifted_and_reversed_links(linked, caplog, change, flag):
    source, target, links = zip(*corpus())
    changed = link_lines([change(*link) for link in each] for each in links)
    assert follow(linked, caplog, lines(source), lines(target), changed) == (flag, RIGHT)


@pytest.mark.parametrize("late", [0, 1, 2])
@pytest.mark.parametrize("step", [1, -1])
def test_a_file_that_is_a_line_out_of_step(linked, caplog, late, step):
    files = list(zip(*corpus()))
    files[late] = files[late][step:] + files[late][:step]
    found = follow(linked, caplog, lines(files[0]), lines(files[1]), link_lines(files[2]))
    assert found == ("skip-entries", RIGHT)


def test_links_that_count_an_empty_element(linked, caplog):
    source, target, links = zip(*corpus())
    trees = lines(["(S", *words[:2], "(-NONE- *)", *words[2:], ")"] for words in source)
    changed = link_lines([(i + (i > 1), j) for i, j in each] for each in links)
    assert follow(linked, caplog, trees, lines(target), changed) == ("links-count", RIGHT)


def test_links_that_stop_at_the_count_of_surface_tokens(linked, caplog):
    rows = ["1 près", "2-3 du", "2 de", "3 le", "4 pont"]
    sentence = "".join("\t".join([*row.split(), *"________"]) + "\n" for row in rows) + "\n"
    flag, found = follow(
        linked, caplog, sentence * 25, "near the bridge\n" * 25, "0-0 1-1 2-2\n" * 25
    )
    assert (flag, found) == ("links-count", {("près", "near"), ("pont", "bridge")})


def test_links_that_never_use_position_0(linked, caplog):
    files = "il dort .\n" * 25, "he sleeps .\n" * 25, "1-1 2-2\n" * 25
    assert follow(linked, caplog, *files) == ("link-base", {("il", "he"), ("dort", "sleeps")})


def test_right_links_that_never_use_position_0(linked, caplog):
    source, target, links = zip(*corpus())
    assert linked(lines(source), lines(target), link_lines(links)) == RIGHT
    assert not caplog.records


def test_every_command_that_reads_a_corpus_warns_once_and_goes_on(tmp_path):
    source, target, links = zip(*corpus())
    write(
        tmp_path,
        s=lines(["(S", *words, ")"] for words in source),
        t=lines(["(S", *words, ")"] for words in target),
        links=link_lines([link[::-1] for link in each] for each in links),
        gold="pair source_label source_start source_end target_label target_start target_end",
        toml='[corpus]\nsource = "s"\ntarget = "t"\nlinks = "links"\n[runs.one]\n',
    )
    commands = ["check", "align", "restructure", "align --gold gold", "show --pair 1"]
    commands = [f"{each} s t links" for each in (*commands, "extract --db db")]
    for command in (*commands, "train db s t links --iterations 1", "sweep toml --db sweep.db"):
        result = run(*command.split(), cwd=tmp_path)
        warning = "Warning: The links look reversed: pass --reverse-links."
        assert (result.returncode, result.stderr.splitlines().count(warning)) == (0, 1), command


def test_the_options_for_links_are_checked():
    for options in ({"shift_links": (1,)}, {"skip_entries": (0, -1, 0)}, {"shift_links": "11"}):
        with pytest.raises(t2t.InputError, match="whole numbers"):
            t2t.Reading(**options)
    with pytest.raises(t2t.InputError, match="different numbers of sentences"):
        list(t2t.align(*SAMPLE[:2], ["0-0"] * 60, reading=t2t.Reading(skip_entries=(0, 0, 1))))


@pytest.mark.parametrize("name", CORPORA)
def test_real_corpora(name):
    slices = Slices(name, most=400)
    assert slices.advice(0, 400) is None
    for change, flag in MISREADINGS.values():
        assert flag in slices.advice(100, 200, change)
