"""Worker processes that are new interpreters, each on a pipe of its own.

The standard pool will not do. Forking is unsafe beside threads and open databases, spawning runs
the caller's script again, and a worker that dies while writing to the shared pipe hangs the pool.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import Any, BinaryIO, TypeVar

from t2t.errors import T2TError

Result = TypeVar("Result")

# Ctrl-C is for the parent. A worker imports from where the parent does, and like the command it
# seldom looks for cycles.
_START = f"""
import gc, signal, sys
gc.set_threshold(500_000)
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
from {__name__} import serve
serve()
"""


class ProcessPool(Executor):
    """Up to `count` processes, started as tasks call for them. Shutting down kills them."""

    def __init__(self, count: int) -> None:
        self._count, self._starting = count, threading.Lock()
        self._open()

    def _open(self) -> None:
        self._threads = ThreadPoolExecutor(self._count)  # each waits on one process
        self._own = threading.local()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._is_open, self._sent = True, threading.Event()

    def restart(self) -> None:
        self.shutdown()
        self._open()

    def submit(self, work: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        return self._threads.submit(self._call, partial(work, *args, **kwargs))

    def wait_until_sent(self) -> None:
        """Until the first task has reached its process, or never will."""
        self._sent.wait()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        with self._starting:
            self._is_open = False
        for process in self._processes:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes:
            with suppress(OSError), process:  # closes its pipes, and waits for it
                pass

    def _call(self, work: Callable[[], Result]) -> Result:
        try:
            process = self._send(work)
            assert process.stdout
            result: Result
            result, error = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise T2TError(
                "a worker process died, perhaps for lack of memory. "
                "Run the same command again, with a lower --memory or --jobs"
            ) from None
        if error is not None:
            raise error
        return result

    def _send(self, work: Callable[[], Any]) -> "subprocess.Popen[bytes]":
        try:
            process = self._process()
            assert process.stdin
            pickle.dump(pickle.dumps(work), process.stdin)
            process.stdin.flush()
            return process
        finally:
            self._sent.set()

    def _process(self) -> "subprocess.Popen[bytes]":
        with self._starting:
            if not self._is_open:
                raise T2TError("the workers have been stopped")
            if not hasattr(self._own, "process"):
                self._own.process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _START, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    start_new_session=True,
                )
                self._processes.append(self._own.process)
        process: subprocess.Popen[bytes] = self._own.process
        return process


def serve() -> None:
    """A worker's whole life: tasks from standard input, results to standard output."""
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not pass for a result
    tasks: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_receive, args=(_take_input(), tasks), daemon=True).start()
    with suppress(OSError):
        while True:
            results.write(_outcome(tasks.get()))
            results.flush()
    os._exit(1)


def _take_input() -> BinaryIO:
    """Move the pipe off standard input, and leave the null device there.

    On Windows, libraries such as NumPy's examine standard input as they load, and that waits for
    any read of it to end: https://github.com/numpy/numpy/issues/24290.
    """
    pipe = os.fdopen(os.dup(0), "rb")
    null = os.open(os.devnull, os.O_RDONLY)
    os.dup2(null, 0)  # in a console program, Windows' own standard handle follows
    os.close(null)
    return pipe


def _receive(pipe: BinaryIO, tasks: SimpleQueue[bytes]) -> None:
    """The pipe ends when the parent does, and then so does the worker, even within a task."""
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            tasks.put(pickle.load(pipe))
    os._exit(1)


def _outcome(task: bytes) -> bytes:
    try:
        return pickle.dumps((pickle.loads(task)(), None))
    except Exception as error:
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
        return pickle.dumps((None, error))
