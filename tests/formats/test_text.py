import bz2
import gzip
import io
import lzma
import pickle
import tarfile
import unicodedata
import zipfile

import pytest

import lpsolve
from tests.cli.helpers import run
from tests.formats.helpers import contents, free_mps, lp, read, refusal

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


def both_formats(name):
    return free_mps(columns=f" {name} obj -2 r 1"), lp(f"- 2 {name}", f"r: {name} >= 0")


@pytest.mark.parametrize("text", both_formats("cœur_crème"))
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("cp1252"),
        lambda text: text.encode("utf-32-be"),
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.replace("è", "e\u0300", 1),
        lambda text: text.encode().replace("è".encode(), b"\xe8", 1),
        lambda text: text.replace(" ", "\xa0"),
        lambda text: text.replace(" ", "\xa0").encode("cp1252"),
        lambda text: text.replace(" ", "\u202f\u200b"),
        lambda text: text.replace("\n ", "\n\t"),
        lambda text: text.replace("\n", "\u2028"),
        lambda text: text.replace("-", "\u2212").replace(">=", "≥"),
        lambda text: text.replace("-", "\u2013").encode("cp1252"),
        str.lower,
    ],
)
def test_files_as_people_save_them(text, save):
    assert contents(read(save(text))) == contents(read(text))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("хлеб", "cp1251"), ("мука", "cp866"), ("größe", "mac_roman"), ("表示", "shift_jis")],
)
def test_the_user_names_the_encoding(name, encoding):
    for text in both_formats(name):
        model = read(text.encode(encoding), encoding=encoding)
        assert (model.col_names, model.warnings) == ([name], [])


def test_the_file_names_its_encoding():
    model = read(("\\ENCODING=ISO-8859-2\n" + lp("żyto + x + y")).encode("iso-8859-2"))
    assert (model.col_names[0], model.warnings) == ("żyto", [])


def test_encodings_that_do_not_fit():
    assert "not ascii" in refusal(TEXT, encoding="ascii").cause
    assert "--encoding" in refusal(lp("表示 + x").encode("shift_jis")).cause
    assert read(TEXT.encode("utf-16"), encoding="cp1251").col_names == ["crème"]


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
def test_the_size_limit_is_on_the_unpacked_text(pack):
    data = (TEXT + "*" * 5000).encode()
    assert read(pack(data), max_size=len(data)).num_cols == 1
    assert "--max-size" in refusal(pack(data), max_size=len(data) - 1).cause


def test_an_endless_stream_is_refused():
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"*\n" * (size // 2)

    assert "limit of 3,000,000 bytes" in refusal(Endless(), max_size=3_000_000).cause


@pytest.mark.parametrize("ending", ["", "\n"])
def test_the_line_limit(ending):
    text = TEXT + "*" * 100 + ending
    assert read(text, max_line_length=100).num_cols == 1
    error = refusal(text, max_line_length=99)
    assert (error.line, "--max-line-length" in error.cause) == (10, True)


def test_lines_are_counted_across_blocks():
    error = refusal("* comment\n" * 20_000 + free_mps(rows=" Q r"))
    assert (error.line, error.text) == (20_004, " Q r")


@pytest.mark.parametrize(
    "option",
    [{"encoding": "klingon"}, {"encoding": "hex"}, {"max_size": 0}, {"max_line_length": 1.5}],
)
def test_bad_options(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        read(TEXT, **option)


@pytest.mark.parametrize(
    ("flags", "code", "message"),
    [
        ("--encoding cp1251 --max-size 2k --show", 0, "хлеб"),
        ("--max-size 1K", 1, "1,024 bytes"),
        ("--max-line-length 80", 1, ":1: the line is longer"),
        ("--max-size lots", 2, "not a size"),
        ("--encoding klingon", 2, "unknown encoding"),
    ],
)
def test_reading_flags(flags, code, message):
    outcome = run("-", *flags.split(), input=("\\" * 1500 + "\n" + lp("хлеб")).encode("cp1251"))
    assert (outcome.exit_code, message in outcome.output) == (code, True)
