"""What t2t writes, pandas reads."""

import csv

import pandas as pd
import pytest

from t2t.cli import main
from tests.support import run, write

WORDS = ['"', "a,b", "NULL", "nan", "007", "'", "\u2028", "=1+1"]


def test_wherever_there_is_tsv_there_is_csv():
    choices = [
        getattr(each.type, "choices", ()) for c in main.commands.values() for each in c.params
    ]
    assert {"csv" in each for each in choices if "tsv" in each} == {True}


@pytest.mark.parametrize("form", ["csv", "tsv"])
@pytest.mark.parametrize("command", ["align s s links", "export rules.db"])
def test_every_word_comes_back(tmp_path, command, form):
    write(tmp_path, s="".join(f"(S (N {word}))\n" for word in WORDS), links="0-0\n" * len(WORDS))
    run("extract", "s", "s", "links", "--db", "rules.db", cwd=tmp_path, check=True)
    run(*command.split(), "--format", form, "-o", "out", cwd=tmp_path, check=True)
    options = {"sep": "\t", "quoting": csv.QUOTE_NONE} if form == "tsv" else {}
    table = pd.read_csv(tmp_path / "out", keep_default_na=False, **options)
    formula = "'=1+1" if form == "csv" else "=1+1"
    assert sorted(table[table.source_label == "N"].source) == sorted([*WORDS[:-1], formula])
