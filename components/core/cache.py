"""Where compiled kernels are kept.

numba notices a change only in the file that defines a cached function, so an upgrade could leave old
physics linked in. Each kernel therefore gets a folder named for every source file that it can reach.
"""

import functools
import hashlib
import os
import re
import sys
import tempfile
from pathlib import Path

import llvmlite.binding
import numba

_FROM_IMPORT = re.compile(r"^from (desicool[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def _is_usable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    # The cache holds code, so another user's folder is not to be trusted.
    return not hasattr(os, "getuid") or folder.stat().st_uid == os.getuid()


@functools.cache
def cache_root() -> Path:
    """``DESICOOL_CACHE_DIR``, else the user's cache folder, else a temporary one: never the install."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    user = os.getuid() if hasattr(os, "getuid") else "cache"
    candidates = [
        os.environ.get("DESICOOL_CACHE_DIR"),
        Path(user_cache or os.path.expanduser("~/.cache")) / "desicool",  # noqa: PTH111 (never raises)
        Path(tempfile.gettempdir()) / f"desicool-{user}",
    ]
    for candidate in candidates:
        if candidate and _is_usable(Path(candidate)):
            return Path(candidate)
    return Path(tempfile.mkdtemp(prefix="desicool-"))


@functools.cache
def _source(module: str) -> str:
    file = getattr(sys.modules.get(module), "__file__", None)
    return Path(file).read_text(encoding="utf-8") if file and Path(file).is_file() else ""


def _reachable_modules(module: str) -> list[str]:
    found, pending = set(), [module]
    while pending:
        name = pending.pop()
        if name in found or name not in sys.modules:
            continue
        found.add(name)
        for package, imported in _FROM_IMPORT.findall(_source(name)):
            members = [f"{package}.{member}" for member in re.findall(r"\w+", imported)]
            submodules = [member for member in members if member in sys.modules]
            pending += submodules if len(submodules) == len(members) else [package, *submodules]
    return sorted(found)


def source_digest(module: str, *extra: str) -> str:
    """A hash of ``module``, every desicool module that it imports, the compiler and ``extra``."""
    parts = [sys.version, numba.__version__, *extra, *map(_source, _reachable_modules(module))]
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:20]


def kernel_folder(module: str, name: str, signature: str) -> Path:
    """The cache folder of one kernel as compiled for this processor."""
    processor = numba.config.CPU_NAME or llvmlite.binding.get_host_cpu_name()
    return cache_root() / "kernels" / source_digest(module, name, signature, processor)
