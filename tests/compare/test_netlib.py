"""Fetching, from folders and from a server on the loopback address."""

import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from click.testing import CliRunner

from lpsolve.cli import main
from lpsolve.compare import FetchError, fetch_netlib


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LPSOLVE_NETLIB_DIR", str(tmp_path / "netlib"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return tmp_path / "netlib"


@pytest.fixture
def server(netlib):
    """Serves afiro under /good, and gets it wrong in other ways under other paths."""
    content = netlib("afiro").read_bytes()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            kind = self.path.split("/")[1]
            self.send_response(404 if kind == "absent" else 200)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write({"short": content[:100], "wrong": content[::-1]}.get(kind, content))

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        threading.Thread(target=running.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{running.server_port}"
        running.shutdown()


def test_a_download_is_kept_and_not_repeated(folder, server, netlib):
    (path,) = fetch_netlib(["afiro"], source=f"{server}/good/")
    assert path == folder / "afiro.mps.gz"
    assert path.read_bytes() == netlib("afiro").read_bytes()
    assert fetch_netlib(["afiro"], source=f"{server}/absent") == [path]


@pytest.mark.parametrize(
    ("kind", "words"), [("absent", "404"), ("wrong", "checksum"), ("short", "failed|checksum")]
)
def test_a_bad_download_leaves_nothing(folder, server, kind, words):
    with pytest.raises(FetchError, match=words):
        fetch_netlib(["afiro"], source=f"{server}/{kind}")
    assert not list(folder.iterdir())


def test_being_offline_is_explained(folder):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        source = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        result = CliRunner().invoke(main, ["netlib", "fetch", "--from", source])
    assert result.exit_code == 1
    assert "offline" in result.stderr


def test_fetch_list_and_solve_by_name(folder, netlib):
    def run(*arguments):
        return CliRunner().invoke(main, arguments)

    assert "lpsolve netlib fetch" in run("afiro").stderr
    folder.mkdir()
    (folder / "afiro.mps.gz").write_bytes(b"damaged")
    assert "damaged" in run("netlib", "list").stdout
    assert run("netlib", "fetch", "afiro", "--from", str(netlib("afiro").parent)).exit_code == 0
    assert "1 of 91" in run("netlib", "list").stdout
    assert "-464.753142857" in run("afiro").stdout
    assert run("netlib", "fetch", "../afiro", "--from", str(folder)).exit_code == 2
