"""Runs that are killed, interrupted or starved of disk, and runs that meet other processes."""

import resource
import shutil
import signal
import subprocess

import pytest

import t2t
from tests.commands import forked
from tests.support import SAMPLE, T2T, contents, failure, records, run, write

OPTIONS = ["--run", "new", "--jobs", "1", "--memory", "86M"]
SIGNAL_SELF = """
import os, sys, t2t
*files, db, stage, number, jobs = sys.argv
def progress(current, done, total):
    if current == stage and done * 2 >= total:
        os.kill(os.getpid(), int(number))
memory = "86M" if jobs == "1" else "260M"
t2t.extract(*files, db=db, run="new", jobs=int(jobs), memory=memory, progress=progress)
"""


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    repeated = {path.name: path.read_bytes() * 30 for path in SAMPLE}
    return write(tmp_path_factory.mktemp("corpus"), **repeated)


@pytest.fixture(scope="module")
def finished(files, tmp_path_factory):
    db = tmp_path_factory.mktemp("finished") / "rules.db"
    t2t.extract(*SAMPLE, db=db)
    t2t.extract(*files, db=db, run="new", jobs=1)
    return contents(db)


def stop_at(files, db, stage, number, jobs=1):
    result = forked(SIGNAL_SELF, list(map(str, [*files, db, stage, int(number), jobs])))
    if number == signal.SIGINT:
        assert result.stderr.endswith("KeyboardInterrupt\n")
    else:
        assert result.returncode == -number


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
@pytest.mark.parametrize("stage", ["extracting", "scoring", "storing"])
def test_the_same_command_carries_on(files, finished, sample_db, stage, number):
    before = contents(sample_db)
    stop_at(files, sample_db, stage, number, jobs=2)
    assert contents(sample_db) == before
    assert "Resuming after pair" in run("extract", *files, "--db", sample_db, *OPTIONS).stderr
    assert contents(sample_db) == finished
    assert list(sample_db.parent.iterdir()) == [sample_db]


def test_a_first_run_that_is_killed_leaves_no_database(files, db):
    stop_at(files, db, "storing", signal.SIGKILL)
    assert not db.exists()
    assert "Resuming after pair 1,920" in run("extract", *files, "--db", db, "--jobs", 1).stderr
    assert records(db, "SELECT pairs_used FROM runs") == [{"pairs_used": 1920}]


def test_a_torn_chunk_is_counted_again(files, finished, sample_db):
    stop_at(files, sample_db, "scoring", signal.SIGKILL)
    next(sample_db.parent.glob("*.scratch/*/chunks/*-1.word_pairs")).write_bytes(b"")
    assert "Resuming after pair" in run("extract", *files, "--db", sample_db, *OPTIONS).stderr
    assert contents(sample_db) == finished


@pytest.mark.parametrize("spared", ["", ".record"])
def test_zero_filled_checkpoints_are_counted_again(files, finished, sample_db, spared):
    stop_at(files, sample_db, "scoring", signal.SIGKILL)
    for path in sample_db.parent.glob("*.scratch/*/chunks/*"):
        if path.suffix != spared:
            path.write_bytes(bytes(path.stat().st_size))
    assert "Resuming" not in run("extract", *files, "--db", sample_db, *OPTIONS).stderr
    assert contents(sample_db) == finished


def test_making_room_keeps_the_checkpoints(files, sample_db):
    stop_at(files, sample_db, "scoring", signal.SIGINT)
    assert run("runs", sample_db, "--delete", "symmetric", "--compact").returncode == 0
    assert "Resuming after pair" in run("extract", *files, "--db", sample_db, *OPTIONS).stderr


@pytest.mark.parametrize("change", ["input", "--lowercase", "--mode=tree-tree"])
def test_changes_are_noticed(files, db, tmp_path, change):
    own = [shutil.copy(path, tmp_path) for path in files]
    stop_at(own, db, "scoring", signal.SIGKILL)
    if change == "input":
        write(tmp_path, **{files[0].name: files[0].read_bytes().replace(b"conseil", b"journal")})
    arguments = ["extract", *own, *[change][change == "input" :], "--db"]
    assert "Starting afresh" in run(*arguments, db).stderr
    run(*arguments, tmp_path / "clean.db")
    assert contents(db) == contents(tmp_path / "clean.db")


@pytest.mark.parametrize("limit", [20_000, 200_000])
def test_files_that_cannot_grow(files, finished, sample_db, limit):
    def cap():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    before = contents(sample_db)
    assert "ree some space" in failure(
        "extract", *files, "--db", sample_db, *OPTIONS, preexec_fn=cap
    )
    assert contents(sample_db) == before
    assert run("extract", *files, "--db", sample_db, *OPTIONS).returncode == 0
    assert contents(sample_db) == finished


@pytest.mark.parametrize("room", ["700k", "1100k"])
def test_a_full_disk(files, finished, sample_db, tmp_path, room):
    """The disk is a small file system that only this test's own processes can see."""
    (tmp_path / "disk").mkdir()
    private = ["unshare", "--map-root-user", "--mount", "sh", "-ec"]
    mount = f"mount -t tmpfs -o size={room} none disk"
    if not shutil.which("unshare") or subprocess.run([*private, mount], cwd=tmp_path).returncode:
        pytest.skip("needs a mount namespace of its own")
    script = f"""{mount}; cp rules.db disk
        "$@" 2> failed || echo $? > status; mkdir after; cp disk/rules.db* after || true
        mount -o remount,size=50m disk; "$@"; cp disk/rules.db resumed.db; ls disk > left"""
    command = [T2T, "extract", *files, "--db", "disk/rules.db", *OPTIONS]
    subprocess.run([*private, script, "sh", *command], cwd=tmp_path, check=True)
    assert (tmp_path / "status").read_text() == "1\n"
    assert "ree some space" in (tmp_path / "failed").read_text()
    assert contents(tmp_path / "after/rules.db") == contents(sample_db)
    assert contents(tmp_path / "resumed.db") == finished
    assert (tmp_path / "left").read_text() == "rules.db\n"


def test_readers_carry_on_and_a_second_writer_waits(files, sample_db):
    seen, second = set(), []

    def meanwhile(stage, done, total):
        if stage == "storing" and not second:
            seen.add(run("query", sample_db, "SELECT name FROM runs", "--format", "tsv").stdout)
            command = [T2T, "extract", *SAMPLE, "--db", sample_db, "--run", "second"]
            second.append(subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
            assert "Waiting for another t2t process" in second[0].stderr.readline()

    t2t.extract(*files, db=sample_db, run="first", memory="90M", progress=meanwhile)
    second[0].communicate(timeout=60)
    assert seen == {"name\nsymmetric\n"}
    assert sorted(t2t.query(sample_db, "SELECT name FROM runs")) == [
        ("first",),
        ("second",),
        ("symmetric",),
    ]
    assert list(sample_db.parent.iterdir()) == [sample_db]
