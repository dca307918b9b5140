import pytest

from desicool.components.core.errors import InputError
from desicool.tables import text
from desicool.tables.text import as_text_cell, read_text

WORDS = "t (°C) – Müller\nsecond\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_end_gives_the_same_text(tmp_path, encoding, ending):
    (tmp_path / "a").write_bytes(WORDS.replace("\n", ending).encode(encoding))
    assert read_text(tmp_path / "a") == WORDS


def test_one_windows_byte_does_not_spoil_a_utf8_file(tmp_path):
    (tmp_path / "a").write_bytes("猜 °".encode() + b" \xe9")
    assert read_text(tmp_path / "a") == "猜 ° é"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04...", "save the sheet as CSV"),
        (bytes(range(256)) * 4, "not a text file"),
        ("ab".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_what_is_not_text_is_named(tmp_path, data, cause):
    (tmp_path / "a").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "a")


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "a").open("wb") as file:
        file.truncate(text.MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        read_text(tmp_path / "a")


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match=path.name):
            read_text(path)


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "\t=A1", "-x"])
def test_a_formula_becomes_text(cell):
    assert as_text_cell(cell) == f"'{cell}"


@pytest.mark.parametrize("cell", ["-5", "+1.5e-3", "-0,5", "-", "", "run 1", "a=b"])
def test_numbers_and_words_stay(cell):
    assert as_text_cell(cell) == cell
