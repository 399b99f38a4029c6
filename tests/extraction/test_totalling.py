"""DuckDB when a query does not fit its memory, or is interrupted."""

import logging
import subprocess
import sys

import pytest

from t2t.extraction.totalling import open_totaller

ROWS = 600_000


@pytest.mark.parametrize("greedy_row", [0, ROWS - 1])
def test_a_result_has_each_row_once_wherever_memory_runs_out(greedy_row, tmp_path, caplog):
    query = f"""
        SELECT row FROM range({ROWS}) AS rows(row)
        WHERE len(list_aggregate(range(if(row = {greedy_row}, 2_000_000, 2)), 'list')) > 0"""
    with caplog.at_level(logging.INFO, "t2t"), open_totaller(tmp_path, 16 << 20, 1, 0) as totaller:
        batches = [memoryview(batch["row"].values).cast("q") for batch in totaller.batches(query)]
    assert [row for batch in batches for row in batch] == list(range(ROWS))
    assert "needs more memory" in caplog.text


INTERRUPTED = """
import pathlib, signal, sys
from t2t.extraction.totalling import open_totaller
signal.signal(signal.SIGALRM, signal.default_int_handler)
try:
    with open_totaller(pathlib.Path(), 64 << 20, 1, 0) as totaller:
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        list(getattr(totaller, sys.argv[1])("FROM range(1e12::BIGINT) WHERE hash(range) = 9"))
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.parametrize("method", ["rows", "batches"])
def test_ctrl_c_within_a_query_is_a_keyboard_interrupt(method, tmp_path):
    command = [sys.executable, "-c", INTERRUPTED, method]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert (result.stdout, result.stderr) == ("interrupted\n", "")
