"""Reading the user's tables, however they were saved."""

from desicool.tables.isotherm import read_isotherm
from desicool.tables.loads import Loads, read_loads

__all__ = ["Loads", "read_isotherm", "read_loads"]
