"""The report that ``compare`` and ``run`` write."""

from desicool.plots import write_report

__all__ = ["write_report"]
