"""Sweeps that translate."""

import pytest
import sacrebleu

import t2t
from t2t.pipeline.splits import spelling
from tests.support import SAMPLE, failure, records, write

CORPUS = "[corpus]\n" + "".join(
    f'{k} = "{v}"\n' for k, v in zip(("source", "target", "links"), SAMPLE)
)
RUNS = '[base]\ndecoder = "monotone"\n[grid]\nmode = ["tree-tree", "symmetric"]\n'


def test_the_replication_on_the_sample(db, tmp_path):
    pytest.importorskip("kenlm", reason="needs the extra lm")
    path = SAMPLE[0].with_name("replication.toml")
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
