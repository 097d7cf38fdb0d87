"""How the counting kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

from walkexp.machine import compiled

_Function = TypeVar("_Function", bound=Callable[..., Any])

# With no NaN to allow for, min and max vectorise.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"nnan", "nsz"}}


def kernel(function: _Function) -> _Function:
    """Compile on first use, without the GIL, and keep the code on disk if that is possible.

    numba notices edits only in a kernel's own file, so a kernel calls no kernel of another file.
    """
    return compiled(function, **_OPTIONS)


def inner_kernel(function: _Function) -> _Function:
    """For kernels that only others call. They make no array, and so need count no references."""
    return cast(_Function, njit(_nrt=False, no_cpython_wrapper=True, **_OPTIONS)(function))
