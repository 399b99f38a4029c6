import pytest

import t2t
from t2t.parsers.sentences import open_trees
from t2t.parsers.trees import brackets
from tests.support import write


@pytest.fixture
def trees(tmp_path):
    def read(content, **options):
        with open_trees(*write(tmp_path, given=content), reading=t2t.Reading(**options)) as found:
            return [tree and brackets.write(tree) for (tree,) in found]

    return read


@pytest.fixture
def linked(tmp_path, db):
    """The word pairs that a corpus of these files teaches."""

    def learn(*contents, **options):
        files = write(tmp_path, **dict(zip(("s", "t", "links"), contents)))
        settings = {"rules.grammar": "phrases", "rules.max_phrase": 1}
        t2t.extract(
            *files, db=db, constraints=settings, replace=True, reading=t2t.Reading(**options)
        )
        return set(t2t.query(db, "SELECT source, target FROM phrase_table"))

    return learn
