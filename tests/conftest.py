import gc
import logging
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

import t2t
from t2t.version import slowness_notice
from tests.support import SAMPLE, shared_corpus

if "EXPECT_PLAIN" in os.environ and not slowness_notice():
    raise RuntimeError("the compiled modules were imported")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The libraries' own objects need not be searched for cycles again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def plain_logging():
    """A command that a test calls in this process takes the logger over."""
    yield
    log = logging.getLogger("t2t")
    log.handlers, log.propagate = [], True
    log.setLevel(logging.NOTSET)


@pytest.fixture
def db(tmp_path):
    return tmp_path / "rules.db"


@pytest.fixture(scope="session")
def extracted_sample(tmp_path_factory):
    db = tmp_path_factory.mktemp("sample") / "rules.db"
    t2t.extract(*SAMPLE, db=db)
    return db


@pytest.fixture
def sample_db(extracted_sample, db):
    return shutil.copy(extracted_sample, db)


@pytest.fixture(scope="session")
def europarl():
    return shared_corpus("europarl-fr-en", "fr.trees", "en.trees", "fr-en.links")
