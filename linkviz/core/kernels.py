"""Inner loops: compiled by numba, but run as plain Python while that is the quicker way.

Compiling one takes about a second, and even loading numba takes longer than all of ELC on the
karate club. So a kernel must give the same answer both ways, and a test holds every method to it.
"""

import os
import time
import zlib
from collections.abc import Callable
from functools import cached_property, update_wrapper
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

_Function = TypeVar("_Function", bound=Callable[..., object])

SMALL_LINKS = 1000
# Plain Python may take about as long as the alternative costs: loading numba, or compiling.
_LOADING_SECONDS, _COMPILING_SECONDS = 0.4, 3.0


class _Process:
    compiles = os.environ.get("LINKVIZ_COMPILE") == "1"
    plain_seconds = 0.0


def kernel(function: _Function) -> _Function:
    """Mark an inner loop. Compiled, it releases the GIL, and is kept on disk where that can be."""
    return cast(_Function, Kernel(cast(FunctionType, function)))


def expect(n_links: int) -> None:
    """Past a small network one plain call could take minutes, so from then on kernels compile."""
    if n_links > SMALL_LINKS:
        _Process.compiles = True


class Kernel:
    def __init__(self, function: FunctionType) -> None:
        update_wrapper(self, function)
        self._source = function
        self._plain_seconds = 0.0
        self._is_stored = False

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if _Process.compiles or self._repays_compiling():
            return self.compiled(*arguments, **keywords)
        started = time.thread_time()
        copies: dict[int, tuple[Any, Any]] = {}
        with np.errstate(all="ignore"):
            answer = self.plain(*_widened(arguments, copies), **keywords)
        for narrow, wide in copies.values():
            if narrow.flags.writeable:
                narrow[...] = wide
        seconds = time.thread_time() - started
        self._plain_seconds += seconds
        _Process.plain_seconds += seconds
        return _as_python(answer)

    @cached_property
    def plain(self) -> FunctionType:
        """The function, calling other kernels directly and with no unsigned numbers."""
        source, names = self._source, dict(self._source.__globals__)
        for name in source.__code__.co_names:
            if isinstance(named := names.get(name), Kernel):
                names[name] = named.plain
            elif named is np.uint64 or named is np.int64:
                names[name] = int
        return FunctionType(source.__code__, names, argdefs=source.__defaults__)

    @cached_property
    def compiled(self) -> Any:
        import numba

        # numba names its cache after the function. Under one name it would miss a change to a
        # callee elsewhere, and would fail on an old index whose named tuples have since moved.
        digest = zlib.crc32(b"".join(Path(file).read_bytes() for file in sorted(self._files())))
        self._source.__qualname__ = f"{self._source.__name__}_{digest:x}"
        try:
            return numba.njit(cache=True, nogil=True)(self._source)
        except RuntimeError:  # there is nowhere to write
            return numba.njit(nogil=True)(self._source)

    @property
    def _numba_type_(self) -> Any:
        """Lets one compiled kernel call another."""
        return self.compiled._numba_type_

    def _repays_compiling(self) -> bool:
        if self._is_stored or self._plain_seconds > _COMPILING_SECONDS:
            return True
        if _Process.plain_seconds > _LOADING_SECONDS and (folder := self.compiled.stats.cache_path):
            source = Path(self._source.__code__.co_filename)
            stored = Path(folder).glob(f"{source.stem}.{self._source.__qualname__}-*.nbc")
            self._is_stored = any(file.stat().st_mtime > source.stat().st_mtime for file in stored)
        return self._is_stored

    def _files(self) -> set[str]:
        """Where this kernel and all that it calls are written."""
        reached, waiting = {self}, [self]
        while waiting:
            function = waiting.pop()._source
            named = map(function.__globals__.get, function.__code__.co_names)
            callees = {value for value in named if isinstance(value, Kernel)} - reached
            reached |= callees
            waiting += callees
        return {each._source.__code__.co_filename for each in reached}


def _widened(value: Any, copies: dict[int, tuple[Any, Any]]) -> Any:
    """numba works out whole numbers in 64 bits, where numpy would wrap round in a narrow type."""
    if isinstance(value, tuple):
        parts = [_widened(part, copies) for part in value]
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    if isinstance(value, np.integer):
        return int(value)
    if isinstance(value, np.ndarray) and value.dtype.kind in "iu" and value.dtype != np.int64:
        return copies.setdefault(id(value), (value, value.astype(np.int64)))[1]
    return value


def _as_python(value: Any) -> Any:
    """Compiled code returns Python's own numbers."""
    if type(value) is tuple:
        return tuple(map(_as_python, value))
    return value.item() if isinstance(value, np.generic) else value
