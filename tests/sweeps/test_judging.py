"""Sweeps that translate."""

import subprocess
import sys

import pytest
import sacrebleu

import t2t
from t2t.sweeps.splits import spelling
from tests.support import SAMPLE, failure, records, write

CORPUS = "[corpus]\n" + "".join(
    f'{k} = "{v}"\n' for k, v in zip(("source", "target", "links"), SAMPLE)
)
RUNS = '[base]\ndecoder = "monotone"\n[grid]\nmode = ["tree-tree", "symmetric"]\n'


def test_the_replication_on_the_sample(db, tmp_path):
    pytest.importorskip("kenlm", reason="needs the extra lm")
    t2t.get_corpus("sample", tmp_path)
    path = tmp_path / "replication.toml"
    path.write_text(
        path.read_text().replace("# lm_order", "lm_order").replace("folds = 5", "folds = 2")
    )
    rows = t2t.sweep(path, db=db, report=tmp_path / "report.html").rows
    assert [row["run"] for row in rows] == [
        "tree-tree",
        "target-only",
        "restructure-source",
        "symmetric",
        "phrases",
    ]
    for row in rows:
        own = records(db, "SELECT * FROM translations WHERE run = ?", row["run"])
        assert len({each["source"] for each in own}) == 64
        lines, references = (
            [each["translation"] for each in own],
            [[each["reference"] for each in own]],
        )
        assert row["bleu"] == pytest.approx(
            sacrebleu.corpus_bleu(lines, references, tokenize="none", force=True).score
        )
        assert row["chrf"] == pytest.approx(sacrebleu.corpus_chrf(lines, references).score)
        assert row["bleu_low"] < row["bleu"] < row["bleu_high"] < 99, (
            "test sentences were trained on"
        )
        assert (row["p_value"] is None) == (row is rows[0])
    assert f"{rows[0]['bleu']:.2f}" in (tmp_path / "report.html").read_text("utf-8")
    before = db.read_bytes()
    assert t2t.sweep(path, db=db).rows == rows
    assert db.read_bytes() == before


def test_a_test_set_is_taken_out_of_training_and_language_model(db, tmp_path):
    pytest.importorskip("kenlm", reason="needs the extra lm")
    source, target, links = (path.read_text("utf-8").splitlines() for path in SAMPLE)
    del source[1], target[1], links[1]
    text = "je suis prête ."  # the only pair with this adjective
    reference = "i am Ready."
    plan = '[translation]\ntest = ["fr", "en"]\nlm_text = "more"\n' + RUNS
    more = f"{reference.upper()}\nthe end\n"
    [path, *_] = write(tmp_path, sweep=CORPUS + plan, fr=text, en=reference, more=more)
    notes = t2t.sweep(path, db=db).notes
    assert [note[-3:] for note in notes] == [": 1", ": 1"]

    t2t.extract(source, target, links, db=tmp_path / "rest.db")
    model = tmp_path / "rest.arpa"
    model.write_text("".join(t2t.estimate_lm(target, ["the end"]).lines()), "utf-8")
    [expected] = t2t.translate(tmp_path / "rest.db", [text], decoder="monotone", lm=model)
    [found] = records(db, "SELECT translation FROM translations WHERE run = 'symmetric'")
    assert found["translation"] == expected.text
    assert "prête" in expected.text


def test_spelling_ignores_case_escapes_and_tokenisation():
    same = [
        'L\' été ( " a&b " )',
        "l&apos;ÉTÉ -LRB- `` a &amp; b '' -RRB-",
        "l' été -lrb- &quot; a&b &quot; -rrb-",
    ]
    assert len({spelling(each.split(" ")) for each in same}) == 1
    assert spelling(["a", "b"]) != spelling(["a", "c"])


def test_tuning_in_a_sweep_and_two_decoders(db, tmp_path):
    def rows(iterations):
        plan = f"[translation]\ntest = 0.2\ntune = 0.2\nbeam = 10\ntune_iterations = {iterations}\n"
        [path] = write(tmp_path, sweep=CORPUS + plan + '[grid]\ndecoder = ["monotone", "chart"]')
        return t2t.sweep(path, db=db).rows

    untuned, tuned = rows(0), rows(2)
    assert untuned[0]["bleu"] != untuned[1]["bleu"]
    gains = [after["tune_bleu"] - before["tune_bleu"] for before, after in zip(untuned, tuned)]
    assert min(gains) >= 0 < max(gains)
    assert len(records(db, "SELECT * FROM translations")) == 2 * round(0.2 * 64)


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("fold = 5", "Did you mean 'folds'"),
        ("seed = 2", "needs either test"),
        ("test = 10", "a share such as 0.1"),
        ("folds = 100", "too few to divide"),
        ('test = ["two", "one"]', "has 1 references"),
        ('folds = 2\nlm = "one"', "one"),
        ('folds = 2\n[runs.x]\ndecoder = "chat"', "Did you mean 'chart'"),
    ],
)
def test_a_bad_experiment_stops_before_any_work(db, tmp_path, plan, message):
    [path, *_] = write(
        tmp_path, sweep=f"{CORPUS}{RUNS}[translation]\n{plan}\n", one="a\n", two="a\nb\n"
    )
    assert message in failure("sweep", path, "--db", db)
    assert not db.exists()


def test_a_table_shows_only_the_scores_that_its_file_gives(db, tmp_path):
    def rows(translation, db=db):
        return t2t.sweep(write(tmp_path, sweep=CORPUS + RUNS + translation)[0], db=db).rows

    judged = rows("[translation]\ntest = 0.2")
    assert all(row["bleu"] for row in judged)
    assert rows("") == rows("", tmp_path / "fresh.db")
    assert rows("[translation]\ntest = 0.2") == judged


def test_files_that_change_their_roles_are_another_experiment(db, tmp_path):
    def rows(translation, db):
        plan = f"{CORPUS}{RUNS}[translation]\ntune_iterations = 0\n{translation}"
        return t2t.sweep(write(tmp_path, sweep=plan)[0], db=db).rows

    write(tmp_path, a="le maire lit le rapport .", b="the mayor reads a report .", c="a b c d")
    rows('test = ["a", "b"]\ntune = ["a", "c"]', db)
    changed = 'test = ["a", "b", "a", "c"]'
    assert rows(changed, db) == rows(changed, tmp_path / "fresh.db")


def test_a_run_that_cannot_be_judged_shows_no_earlier_score(db, tmp_path):
    """Only the first pair is within the cap, so the run fails once that pair is held out."""
    trees = "(S (N a))\n(S (N b) (V c) (N d))\n(S (N e) (V f) (N g))\n"
    write(tmp_path, s=trees, links="0-0\n" + "0-0 1-1 2-2\n" * 2, first="a", second="b c d")
    plan = '[corpus]\nsource = "s"\ntarget = "s"\nlinks = "links"\n'
    plan += "[runs]\nall = {}\ncapped = { rules.max_rules = 3 }\n[translation]\n"
    for name in ("second", "first"):
        [path] = write(tmp_path, sweep=f'{plan}test = ["{name}", "{name}"]')
        result = t2t.sweep(path, db=db)
        assert [row["chrf"] is None for row in result.rows] == [False, name == "first"]
    assert list(result.failed) == ["capped"]


def without_extras(*arguments, cwd):
    extras = ["kenlm", "distributed", "stanza", "thot"]
    code = f"import sys; sys.modules.update(dict.fromkeys({extras})); import t2t.cli as c; c.main()"
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True)


def test_a_missing_extra_is_found_before_any_work(tmp_path):
    write(tmp_path, sweep=f"{CORPUS}{RUNS}[translation]\nfolds = 2\nlm_order = 3")
    assert "needs the extra 'lm'" in without_extras("sweep", "sweep", "--db=x", cwd=tmp_path).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["sweep"]


@pytest.mark.parametrize("path", sorted(SAMPLE[0].parent.glob("*.toml")), ids=lambda p: p.name)
def test_the_samples_sweeps_need_no_extra(path, tmp_path):
    t2t.get_corpus("sample", tmp_path)
    write(tmp_path, **{path.name: path.read_text("utf-8").replace("folds = 5", "folds = 2")})
    result = without_extras("sweep", path.name, "--db=x", "--jobs=1", cwd=tmp_path)
    assert result.returncode == 0, result.stderr
