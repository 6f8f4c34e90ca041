"""Compiled code is kept outside the install, which may be read-only."""

import tempfile

import pytest

from lpsolve._jit import cache

find_folder = cache.cache_folder.__wrapped__


@pytest.fixture
def unwritable(tmp_path, monkeypatch):
    """No folder can be made below a file, not even by root."""
    (tmp_path / "file").touch()
    monkeypatch.setenv("LPSOLVE_CACHE_DIR", str(tmp_path / "file" / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def test_the_folder_is_named_after_the_sources(tmp_path, monkeypatch):
    monkeypatch.setenv("LPSOLVE_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(cache, "_PACKAGE", tmp_path)
    before = find_folder()
    (tmp_path / "_tolerances.py").write_text("TIE = 1")
    assert before.parent == tmp_path and before != find_folder()


def test_every_file_with_kernels_is_among_those_sources():
    covered = {path for pattern in cache._KERNEL_SOURCES for path in cache._PACKAGE.glob(pattern)}
    with_kernels = {p for p in cache._PACKAGE.rglob("*.py") if "@kernel" in p.read_text("utf-8")}
    assert with_kernels and with_kernels <= covered


def test_without_a_cache_folder_a_private_temporary_one_serves(unwritable, tmp_path):
    assert find_folder().parent.parent == tmp_path


def test_a_temporary_folder_that_others_can_write_to_is_refused(unwritable):
    find_folder().parent.chmod(0o777)
    assert find_folder() is None
