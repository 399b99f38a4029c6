"""Running tasks on the workers of a Dask scheduler."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from typing import Any

from t2t.errors import T2TError
from t2t.pipeline.workers import Workers


@contextmanager
def cluster_workers(scheduler: Any) -> Iterator[Workers]:
    """The workers of a Dask scheduler, given by its address or as a client."""
    try:
        import distributed
    except ImportError:
        raise T2TError(
            "a cluster needs Dask. In t2t's source folder, run: pip install '.[cluster]'"
        ) from None
    with ExitStack() as stack:
        client = scheduler
        try:
            if isinstance(scheduler, str):
                client = stack.enter_context(distributed.Client(scheduler, set_as_default=False))
            if not client.nthreads():
                logging.getLogger("t2t").info("Waiting for the cluster's first worker.")
                client.wait_for_workers(1)
        except (OSError, ValueError) as error:
            raise T2TError(f"cannot reach the scheduler: {error}. Check --scheduler") from None
        try:
            yield Workers(sum(client.nthreads().values()), client.get_executor(pure=False))
        except (distributed.KilledWorker, CancelledError) as error:
            raise T2TError(
                f"the cluster gave up on a chunk: {error}. Run the same command again"
            ) from None
