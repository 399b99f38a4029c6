import pytest

import t2t
from tests.support import conllu, shared_corpus, write

# Each word is form/lemma/tag/features/head/relation.
ENGLISH = [
    "red/red/ADJ/_/2/amod cars/car/NOUN/Number=Plur/3/nsubj go/go/VERB/_/0/root",
    "a/a/DET/_/3/det big/big/ADJ/_/3/amod car/car/NOUN/Number=Sing/4/nsubj went/go/VERB/_/0/root",
    "he/he/PRON/_/3/nsubj can/can/AUX/_/3/aux swim/swim/VERB/_/0/root",
    "ice/ice/NOUN/_/2/compound cream/cream/NOUN/Number=Sing/3/nsubj:pass melted/melt/VERB/_/0/root",
]
FRENCH = [
    "autos/_/NOUN/Number=Plur/3/nsubj rouges/_/ADJ/_/1/amod vont/_/VERB/_/0/root",
    "une/_/DET/_/3/det grande/_/ADJ/_/3/amod auto/_/NOUN/_/4/nsubj allait/_/VERB/_/0/root",
    "il/_/PRON/_/2/nsubj sait/_/VERB/_/0/root nager/_/VERB/_/2/xcomp",
    "glace/_/NOUN/_/2/nsubj fondue/_/VERB/_/0/root",
]
LINKS = ["0-1 1-0 2-2", "0-0 1-1 2-2 3-3", "0-0 1-1 2-2", "0-0 1-0 2-1"]


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    files = write(folder, en=conllu(ENGLISH), fr=conllu(FRENCH), links="\n".join(LINKS) + "\n")
    t2t.extract(*files, db=folder / "small.db")
    t2t.index(folder / "small.db")
    return folder / "small.db"


@pytest.fixture(scope="session")
def pud(tmp_path_factory):
    db = tmp_path_factory.mktemp("pud") / "pud.db"
    t2t.extract(*shared_corpus("pud-en-fr", "en.conllu", "fr.conllu", "en-fr.links"), db=db)
    t2t.index(db)
    return db
