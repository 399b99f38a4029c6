"""Public corpora, downloaded from a server on this machine."""

import gzip
import hashlib
import resource
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import t2t
from t2t.corpora import download
from t2t.corpora.public import PUBLIC, PublicCorpus
from tests.support import failure, run, shared_corpus

FILES = {"a.txt": b"le conseil\n", "b.txt": b"the council\n"}
BASE = f"/someone/toy/{'1' * 40}"
GREX = "/cmu-mtlab/grex/824c78ff8674f1a871d705a23c7090fd3cb2ff45/test/test-fren"
MOSES = "/moses-smt/moses-regression-tests/36ca9c2b01779783a2729badfead1d842fe1f135/models"
SQUOIA = "/a-rios/squoia/3f3c3c253bdb2d891889e0427790e6c972870f08/treebanks/es-de"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path not in self.server.files:
            self.send_error(404)
            return
        content = self.server.files[self.path]
        self.send_response(200)
        self.send_header("Content-Length", self.server.promised.get(self.path, len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def toy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    files = {
        name: download.Pinned(f"data/{name}", len(content), hashlib.sha256(content).hexdigest())
        for name, content in FILES.items()
    }
    about = {"description": "", "credit": "", "licence": ""}
    corpus = PublicCorpus(**about, repository="someone/toy", commit="1" * 40, files=files)
    monkeypatch.setitem(PUBLIC, "toy", corpus)


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files = {f"{BASE}/data/{name}": content for name, content in FILES.items()}
        server.promised, server.asked = {}, []
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_download(server, tmp_path):
    folder = tmp_path / "new/folder"
    paths = t2t.get_corpus("toy", folder, mirror=server.url + "/")
    assert paths == [folder / "a.txt", folder / "b.txt"]
    assert contents(folder) == FILES


def test_only_missing_files_are_downloaded(server, tmp_path):
    (tmp_path / "a.txt").write_bytes(FILES["a.txt"])
    for _ in range(2):
        assert len(t2t.get_corpus("toy", tmp_path, mirror=server.url)) == 2
    assert server.asked == [f"{BASE}/data/b.txt"]
    assert contents(tmp_path) == FILES


def test_a_file_in_the_way_stops_it_before_any_download(server, tmp_path):
    (tmp_path / "b.txt").write_bytes(b"mine")
    with pytest.raises(t2t.T2TError, match=r"b\.txt: exists with other content"):
        t2t.get_corpus("toy", tmp_path, mirror=server.url)
    assert (server.asked, contents(tmp_path)) == ([], {"b.txt": b"mine"})


@pytest.mark.parametrize(
    ("served", "promised", "cause"),
    [
        (None, None, "the server answered 404"),
        (b"the counsel\n", 12, "does not have the SHA-256"),
        (b"the", 12, "cannot be downloaded"),
        (b"<html>Please log in</html>", 26, "longer than the expected 12 bytes"),
    ],
    ids=["missing", "changed", "cut off", "too long"],
)
def test_a_failed_download_leaves_nothing(server, tmp_path, served, promised, cause):
    second = f"{BASE}/data/b.txt"
    server.files[second], server.promised[second] = served, promised
    if served is None:
        del server.files[second]
    with pytest.raises(t2t.T2TError, match=rf"{second}: .*{cause}.*--mirror"):
        t2t.get_corpus("toy", tmp_path / "new/folder", mirror=server.url)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(("listening", "cause"), [(False, "refused"), (True, "timed out")])
def test_a_server_that_does_not_answer(tmp_path, monkeypatch, listening, cause):
    monkeypatch.setattr(download, "_TIMEOUT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if listening:
            silent.listen()
        with pytest.raises(t2t.T2TError, match=cause):
            t2t.get_corpus("toy", tmp_path, mirror=f"http://127.0.0.1:{silent.getsockname()[1]}")
    assert contents(tmp_path) == {}


def test_a_failed_write_leaves_nothing(tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    message = failure("corpus", "get", "sample", tmp_path / "new/folder", preexec_fn=small_files)
    assert "cannot be written: File too large" in message
    assert contents(tmp_path) == {}


def test_bad_arguments(tmp_path):
    with pytest.raises(t2t.T2TError, match="no web address"):
        t2t.get_corpus("toy", tmp_path, mirror="some/folder")
    with pytest.raises(t2t.T2TError, match="Choose from: sample, europarl-fr-en, "):
        t2t.get_corpus("europarl", tmp_path)


def test_the_command_reports_a_failure(server, tmp_path):
    message = failure("corpus", "get", "europarl-fr-en", tmp_path, "--mirror", server.url)
    assert f"{GREX}-src-trees.txt: cannot be downloaded" in message


def test_europarl_trees(server, tmp_path, europarl):
    for part, path in zip(["src-trees", "tgt-trees", "word-aligns"], europarl):
        server.files[f"{GREX}-{part}.txt"] = path.read_bytes()
    result = run("corpus", "get", "europarl-fr-en", tmp_path, "--mirror", server.url)
    assert (result.returncode, result.stdout) == (0, "")
    assert "credit: Europarl (Koehn)" in result.stderr
    assert "licence: none stated" in result.stderr
    assert contents(tmp_path) == {path.name: path.read_bytes() for path in europarl}


def test_europarl_text(server, tmp_path):
    published = {"fr.txt": "fr", "en.txt": "en", "fr-en.links": "align.fr-en"}
    packed = shared_corpus("europarl-fr-en-text", *(f"{name}.gz" for name in published))
    expected = {path.stem: gzip.decompress(path.read_bytes()) for path in packed}
    for name, content in expected.items():
        server.files[f"{MOSES}/extract.phrase-based/{published[name]}"] = content
    t2t.get_corpus("europarl-fr-en-text", tmp_path, mirror=server.url)
    assert contents(tmp_path) == expected


def test_squoia(server, tmp_path):
    expected = contents(*shared_corpus("squoia-de-es", "tiger"))
    server.files = {f"{SQUOIA}/{name}": content for name, content in expected.items()}
    t2t.get_corpus("squoia-de-es", tmp_path, mirror=server.url)
    assert contents(tmp_path) == expected


def test_multi30k_is_pinned_to_the_published_text():
    raw = shared_corpus("multi30k-fr-en", "raw.fr.gz", "raw.en.gz")
    pinned = [PUBLIC["multi30k-fr-en"].files[name] for name in ("train.fr.gz", "train.en.gz")]
    for path, file in zip(raw, pinned):
        assert (file.size, file.matches(path.read_bytes())) == (path.stat().st_size, True)
