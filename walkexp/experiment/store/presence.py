"""Whether any run is alive in a cache. The lock is on the folder, and ends with its process."""

import fcntl
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def alone_in(folder: Path) -> Iterator[bool]:
    """Whether no run is alive. If so, none can start before the context ends."""
    with _opened(folder) as descriptor:
        yield _try_alone(descriptor)


@contextmanager
def running_in(folder: Path, if_alone: Callable[[], object]) -> Iterator[None]:
    with _opened(folder) as descriptor:
        if _try_alone(descriptor):
            if_alone()
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_SH)
        yield


def _try_alone(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except OSError:
        pass  # This file system has no such locks.
    return True


@contextmanager
def _opened(folder: Path) -> Iterator[int]:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)
