"""Our models against papers, measurements and independent solutions: what ``desicool validate`` prints."""
