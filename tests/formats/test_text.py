import bz2
import gzip
import io
import lzma
import pickle
import tarfile
import zipfile

import pytest

import lpsolve
from tests.formats.helpers import contents, free_mps, read, refusal

TEXT = free_mps(columns=" crème obj 2 r 1", tail="RHS\n b r 4")
PACKERS = [gzip.compress, bz2.compress, lzma.compress]


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_packing_line_ends_and_encoding_change_nothing(pack, line_end, encoding):
    model = read(pack(TEXT.replace("\n", line_end).encode(encoding)))
    assert (model.col_names, model.row_lower.tolist(), model.warnings) == (["crème"], [4], [])


def test_a_legacy_code_page_is_read_with_a_warning():
    model = read(TEXT.encode("cp1252"))
    assert model.col_names == ["crème"]
    assert "not UTF-8" in model.warnings[0]


def test_names_in_an_unknown_code_page_stay_distinct():
    text = free_mps(columns=" x obj 1\n x\u0430 r 1\n x\u0415 obj 2")
    assert read(text.encode("cp866")).c.tolist() == [1, 0, 2]


@pytest.mark.parametrize("ending", ["", "\n\n\n", "\n\x1a"])
def test_the_end_of_the_file_may_vary(ending):
    model = read(TEXT.rstrip() + ending)
    assert (contents(model), model.warnings) == (contents(read(TEXT)), [])


def test_every_kind_of_source(tmp_path, monkeypatch):
    path = tmp_path / "not really packed.gz"
    path.write_text(TEXT, encoding="utf-8")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(TEXT.encode()))))
    with open(path, "rb") as binary, open(path, encoding="utf-8") as text:
        for source in (path, str(path), binary, text, io.StringIO(TEXT), "-"):
            assert lpsolve.read(source).col_names == ["crème"]
        assert not binary.closed


@pytest.mark.parametrize("pack", PACKERS)
def test_truncated_and_damaged_archives(pack):
    packed = pack(TEXT.encode())
    assert "cut short or damaged" in refusal(packed[:-9]).cause
    assert "cut short or damaged" in refusal(packed[:30] + bytes(8) + packed[38:]).cause


def test_archives_of_several_files_are_named():
    zipped, tarred = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(zipped, "w") as archive:
        archive.writestr("model.mps", TEXT)
    with tarfile.open(fileobj=tarred, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("model.mps"))
    assert "zip archive" in refusal(zipped.getvalue()).cause
    assert "tar archive" in refusal(tarred.getvalue()).cause


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (bytes(range(256)), "binary"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_content_that_is_no_text(content, cause):
    assert cause in refusal(content).cause


def test_paths_that_cannot_be_read(tmp_path):
    for path in (tmp_path, tmp_path / "absent.mps", tmp_path / "nul\0.mps"):
        error = refusal(path)
        assert (error.path, error.line) == (str(path), None)


def test_wrong_kinds_of_argument():
    with pytest.raises(lpsolve.ReadError, match="StringIO"):
        lpsolve.read(TEXT)
    with pytest.raises(TypeError, match="path or an open file"):
        lpsolve.read(0)


def test_an_error_names_its_place(tmp_path):
    path = tmp_path / "bad.mps"
    path.write_bytes(b"* a form feed \x0c is no new line\r\nROWS\r\n Q r\r\n")
    error = pickle.loads(pickle.dumps(refusal(path)))
    assert str(error).startswith(f"{path}:3: unknown row type 'Q'")
    assert error.text == " Q r"
