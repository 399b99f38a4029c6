"""DuckDB under a memory limit that a query does not fit."""

import logging

import nanoarrow
import pytest

from t2t.extraction.totalling import open_totaller

ROWS = 600_000


@pytest.mark.parametrize("greedy_row", [0, ROWS - 1])
def test_a_result_has_each_row_once_wherever_memory_runs_out(greedy_row, tmp_path, caplog):
    query = f"""
        SELECT row FROM range({ROWS}) AS rows(row)
        WHERE len(list_aggregate(range(if(row = {greedy_row}, 2_000_000, 2)), 'list')) > 0"""
    with caplog.at_level(logging.INFO, "t2t"), open_totaller(tmp_path, 16 << 20, 1, 0) as totaller:
        batches = [nanoarrow.Array(batch).child(0) for batch in totaller.batches(query)]
    assert [row for batch in batches for row in batch.iter_py()] == list(range(ROWS))
    assert "needs more memory" in caplog.text
