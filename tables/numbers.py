"""Numbers as people and spreadsheets write them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

_MISSING = {
    "",
    "-",
    "--",
    "---",
    "?",
    "*",
    "m",
    "na",
    "n/a",
    "n.a.",
    "nan",
    "null",
    "none",
    "missing",
    "err",
    "error",
}
_SPREADSHEET_ERROR = re.compile(r"#(?:n/a|nv|[a-z/0]+[!?])")
_NUMBER = re.compile(r"([+-]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*+)([eE][+-]?\d+)? ?(.*)", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(
    r"[1-9]\d{0,2}(?P<group>[., '’])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))(?P<mark>[.,])\d*)?"
)
_UNGROUPED = re.compile(r"\d*(?:(?P<mark>[.,])\d*)?")
OTHER_MARK = {".": ",", ",": "."}


@dataclass(frozen=True, slots=True)
class Numeral:
    """A cell that holds a number, and perhaps a unit after it.

    ``mark`` is the decimal mark that it proves. A ``doubtful`` one, such as 1,234, proves none: its ``value``
    takes ``mark`` as the decimal mark, and is a thousand times too small if the mark parts thousands.
    """

    value: float
    mark: str
    doubtful: bool
    unit: str


def is_missing(cell: str) -> bool:
    """Whether a cell says that there is no value."""
    word = cell.strip().lower()
    return word in _MISSING or bool(_SPREADSHEET_ERROR.fullmatch(word))


def parse_numeral(cell: str) -> Numeral | None:
    """The number in a cell, or None."""
    text = cell.strip()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-").replace("–", "-")
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    if not (match := _NUMBER.fullmatch(text)):
        return None
    sign, digits, exponent, unit = match.groups("")
    if plain := _UNGROUPED.fullmatch(digits):
        mark = plain["mark"] or ""
        doubtful = not exponent and bool(_EITHER.fullmatch(digits))
    elif grouped := _GROUPED.fullmatch(digits):
        mark, doubtful = grouped["mark"] or OTHER_MARK.get(grouped["group"], ""), False
        digits = digits.replace(grouped["group"], "")
    else:
        return None
    return Numeral(float(sign + digits.replace(",", ".") + exponent), mark, doubtful, unit)


def proven_marks(numerals: Iterable[Numeral | None]) -> set[str]:
    """The decimal marks that these numbers are certain to use."""
    return {numeral.mark for numeral in numerals if numeral and numeral.mark and not numeral.doubtful}
