"""Reading the user's tables and text files, however they were saved."""

from desicool.tables.isotherm import read_isotherm
from desicool.tables.loads import Loads, read_loads
from desicool.tables.text import as_text_cell, read_text

__all__ = ["Loads", "as_text_cell", "read_isotherm", "read_loads", "read_text"]
