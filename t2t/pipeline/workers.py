"""Running tasks in this process or in several, with results in order and few in flight."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from t2t.errors import T2TError

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Workers:
    """`count` processes behind an executor, or without one this process alone."""

    count: int = 1
    executor: Executor | None = None

    def start(self, work: Callable[[], object]) -> Callable[[], object]:
        """Begin work on the side, if a process is there for it. Call the result to wait for it."""
        return cache(work) if self.executor is None else self.executor.submit(work).result

    def map(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        if self.executor is None:
            yield from map(work, tasks)
            return
        running: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                running.append(self.executor.submit(work, task))
                if len(running) > self.count + 1:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            for future in running:
                future.cancel()


def cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    if count == 1:
        yield Workers()
        return
    # Forking starts at once, and spares a caller's script the `__main__` guard.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    with ProcessPoolExecutor(count, context, _serve_parent) as executor:
        executor.submit(int).result()  # fork now, while no database is open
        try:
            yield Workers(count, executor)
        except BaseException as error:
            # Do not wait for tasks whose results are no longer wanted.
            for process in list(executor._processes.values()):
                process.kill()
            if isinstance(error, BrokenExecutor):
                raise T2TError(
                    "a worker process died, perhaps for lack of memory. "
                    "Run the same command again, with a lower --memory"
                ) from None
            raise


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """Counting and decoding make millions of objects; looking for cycles would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
