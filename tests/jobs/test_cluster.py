"""Real Dask schedulers and workers on 127.0.0.1, each worker with a t2t of its own or none."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import pytest

import t2t
from t2t.errors import BadPairError, install_command
from t2t.jobs.cluster import cluster_workers
from t2t.version import code_fingerprint
from tests.random_pairs import as_inputs, random_corpus
from tests.support import SAMPLE, T2T, contents, failure, run, write

distributed = pytest.importorskip("distributed", reason="needs the extra cluster")

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
REMEDY = "Install the same t2t there as here, restart the worker"


def install(folder):
    """A copy of t2t as a wheel lays it out, but uncompiled and with Windows line ends."""
    for package in ("t2t", "t2t.corpora", "t2t.db", "t2t.parsers"):
        shutil.copytree(
            Path(import_module(package).__file__).parent,
            folder / package.replace(".", "/"),
            ignore=shutil.ignore_patterns("*.so", "__pycache__"),
            dirs_exist_ok=True,
        )
    for path in folder.rglob("*.py"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    return folder


def alter(folder):
    """Other rules under the same VERSION."""
    with (folder / "t2t/extraction/chunks.py").open("a") as source:
        source.write("prepare = lambda pair, constraints: pair\n")
    return folder


@contextmanager
def python(folder, *arguments, **options):
    """A process with no t2t but the folder's: -S hides the editable install."""
    environment = os.environ | {"PYTHONPATH": sysconfig.get_path("purelib")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, "-S", *map(str, arguments)]
    with subprocess.Popen(command, cwd=folder, env=environment, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


@contextmanager
def scheduler(folder):
    """The process and address of a scheduler without t2t."""
    file = folder / "scheduler.json"
    command = ["-m", "distributed.cli.dask_scheduler", "--port", 0, "--scheduler-file", file]
    with python(folder, *command, *LOCAL) as process:
        wait_for(lambda: file.exists() and file.read_text().endswith("}"))
        yield process, json.loads(file.read_text())["address"]


def worker_command(address, folder):
    options = ["--no-nanny", "--nthreads", 1, "--local-directory", folder, *LOCAL]
    return ["-m", "distributed.cli.dask_worker", address, *options]


@contextmanager
def worker(client, folder):
    """The address of a worker that has joined."""
    others = set(client.nthreads())
    with python(folder, *worker_command(client.scheduler.address, folder)):
        [address] = wait_for(lambda: set(client.nthreads()) - others)
        yield address
    wait_for(lambda: address not in client.nthreads())


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with (
        scheduler(tmp_path_factory.mktemp("scheduler")) as (_, address),
        distributed.Client(address, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def same(tmp_path_factory):
    return install(tmp_path_factory.mktemp("same"))


@pytest.fixture(scope="module")
def good(client, same):
    with worker(client, same) as address:
        yield address


@pytest.fixture(scope="module")
def corpus():
    return as_inputs(random_corpus(3, 1500, longest=9))


@pytest.fixture(scope="module")
def reference(corpus, tmp_path_factory):
    db = tmp_path_factory.mktemp("reference") / "rules.db"
    t2t.extract(*corpus, db=db, jobs=1)
    return contents(db)


def fingerprint_in(folder):
    code = "import t2t.version as version; print(version.code_fingerprint())"
    with python(folder, "-c", code, stdout=subprocess.PIPE) as process:
        return process.stdout.read().strip()


def test_the_fingerprint_follows_the_code_and_not_the_install(tmp_path):
    install(tmp_path)
    (tmp_path / "t2t/.#rule.py").symlink_to("an editor's lock")
    seen = [fingerprint_in(tmp_path)]
    assert seen == [code_fingerprint()]
    for name in (
        "files.py",
        "extraction/chunks.py",
        "parsers/links/giza.py",
        "db/new.py",
        "corpora/new.py",
    ):
        with (tmp_path / "t2t" / name).open("a") as source:
            source.write("pass\n")
        seen.append(fingerprint_in(tmp_path))
    assert len(set(seen)) == 6


def test_the_scheduler_needs_no_t2t(client, good, db):
    with pytest.raises(ModuleNotFoundError):
        client.run_on_scheduler(import_module, "t2t")
    sweep, address = SAMPLE[0].with_name("paper.toml"), client.scheduler.address
    there = run("sweep", sweep, "--db", db.with_name("a"), "--scheduler", address, "--wide")
    assert there.stdout == run("sweep", sweep, "--db", db.with_name("b"), "--wide").stdout != ""


def test_a_cluster_that_loses_a_worker(client, good, same, corpus, reference, db):
    with worker(client, same) as address:
        pid, pairs_done = client.run(os.getpid)[address], []

        def kill_one(stage, done, total):
            if stage == "extracting" and done:
                if not pairs_done:
                    os.kill(pid, signal.SIGKILL)
                pairs_done.append(done)

        t2t.extract(*corpus, db=db, scheduler=client, jobs=1, memory="86M", progress=kill_one)
    assert len(pairs_done) > 2
    assert contents(db) == reference


@pytest.mark.parametrize("cause", ["has other code", "has no t2t", "has another or an incomplete"])
def test_a_worker_with_the_wrong_code(client, good, tmp_path, db, cause):
    if cause == "has other code":
        alter(install(tmp_path))
    elif cause == "has another or an incomplete":
        (install(tmp_path) / "t2t/jobs/cluster.py").unlink()
    with cluster_workers(client) as workers, worker(client, tmp_path) as address:
        at_start = failure("extract", *SAMPLE, "--db", db, "--scheduler", client.scheduler.address)
        with pytest.raises(t2t.T2TError) as joined_late:
            list(workers.map(time.sleep, [0.1] * 100))
    for message in (at_start, str(joined_late.value)):
        assert f"worker {address} {cause}" in message
        assert REMEDY in message
        assert good not in message
    assert not db.exists()


def test_a_worker_whose_files_are_upgraded_under_it(client, good, tmp_path, db):
    with worker(client, alter(install(tmp_path))) as address:
        client.run(exec, "import t2t.extraction.chunks", workers=[address])
        assert fingerprint_in(install(tmp_path)) == code_fingerprint()
        with pytest.raises(t2t.T2TError, match=f"worker {address} has not been restarted"):
            t2t.extract(*SAMPLE, db=db, scheduler=client)


def test_files_that_change_during_a_task(client, good, same):
    added = same / "t2t/added.py"
    try:
        with cluster_workers(client) as workers, pytest.raises(t2t.T2TError, match="not been rest"):
            list(workers.map(Path.touch, [added]))
    finally:
        added.unlink()


def test_files_that_change_under_the_caller(client, tmp_path):
    code = (
        "import sys, t2t; open('t2t/added.py', 'w'); "
        "t2t.extract(*sys.argv[2:], db='x.db', scheduler=sys.argv[1])"
    )
    arguments = ["-c", code, client.scheduler.address, *SAMPLE]
    with python(install(tmp_path), *arguments, stderr=subprocess.PIPE) as process:
        assert "T2TError: t2t's files have changed since this process" in process.stderr.read()


def test_an_error_in_the_input_comes_through_unchanged(client, good, tmp_path, db):
    tree = "(S (N a))\n"
    files = write(tmp_path, s=tree * 50, t=tree * 50, links="0-0\n" * 41 + "0-7\n" * 9)
    with pytest.raises(BadPairError, match="links:42: link 0-7") as there:
        t2t.extract(*files, db=db, scheduler=client)
    with pytest.raises(BadPairError) as here:
        t2t.extract(*files, db=db)
    assert vars(there.value) == vars(here.value)


@pytest.mark.parametrize(
    ("work", "cause"), [(int, "failed with ValueError"), (import_module, "has .* incomplete t2t")]
)
def test_other_errors_name_the_worker(client, good, work, cause):
    with cluster_workers(client) as workers:
        assert list(workers.map(int, "12345")) == [1, 2, 3, 4, 5]
        with pytest.raises(t2t.T2TError, match=f"worker {good} {cause}.*'absent'"):
            list(workers.map(work, ["absent"]))


def test_a_chunk_that_kills_its_workers(same, tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", "0")
    with (
        scheduler(tmp_path) as (_, address),
        distributed.Client(address, set_as_default=False) as client,
        worker(client, same) as victim,
        cluster_workers(client) as workers,
        pytest.raises(t2t.T2TError, match=f"worker {victim} died.*lower --memory"),
    ):
        list(workers.map(os._exit, [1]))


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM])
def test_a_run_that_loses_its_scheduler_resumes(same, corpus, reference, tmp_path, db, stop):
    options, pairs_done = {"db": db, "jobs": 1, "memory": "86M"}, []
    with scheduler(tmp_path) as (process, address), python(same, *worker_command(address, same)):

        def stop_it(stage, done, total):
            if done:
                process.send_signal(stop)
                process.wait()

        with pytest.raises(t2t.T2TError, match=f"lost the connection .* at {address}. Check"):
            t2t.extract(*corpus, scheduler=address, progress=stop_it, **options)
    t2t.extract(*corpus, progress=lambda stage, done, total: pairs_done.append(done), **options)
    assert pairs_done[0] > 0
    assert contents(db) == reference


def test_the_command_loses_its_scheduler_while_it_waits_for_a_worker(tmp_path, db):
    with scheduler(tmp_path) as (process, address):
        command = [T2T, "extract", *SAMPLE, "--db", db, "--scheduler", address]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as waiting:
            assert "Waiting for the cluster's first worker" in waiting.stderr.readline()
            process.kill()
            message = waiting.stderr.read()
    assert f"Error: lost the connection to the scheduler at {address}." in message
    assert "Traceback" not in message


def test_a_chunk_that_is_cancelled(client, good):
    def tasks():
        yield 0.5
        client.cancel([distributed.Future(key, client) for key in client.futures])

    with cluster_workers(client) as workers, pytest.raises(t2t.T2TError, match="cancelled a chunk"):
        list(workers.map(time.sleep, tasks()))


@pytest.mark.parametrize("form", ["tcp://127.0.0.1:{}", "tpc://127.0.0.1:{}", "127.0.0.1:{}x"])
def test_an_address_without_a_scheduler(db, monkeypatch, form):
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "200ms")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = form.format(deaf.getsockname()[1])
        result = run("extract", *SAMPLE, "--db", db, "--scheduler", address)
    assert result.stderr.startswith(f"Error: cannot reach the scheduler at {address}: ")
    assert result.stderr.endswith(". Check --scheduler\n")


def test_a_closed_client(client, db):
    with distributed.Client(client.scheduler.address, set_as_default=False) as closed:
        pass
    with pytest.raises(t2t.T2TError, match="client is closed"):
        t2t.extract(*SAMPLE, db=db, scheduler=closed)


def test_without_dask(client, db, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(t2t.T2TError) as raised:
        t2t.extract(*SAMPLE, db=db, scheduler=client.scheduler.address)
    assert install_command("cluster") in str(raised.value)
