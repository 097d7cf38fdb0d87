"""Ctrl-C, and the signal with which a batch system ends a job."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from threading import current_thread, main_thread
from time import monotonic
from typing import Any

_SECONDS_TO_TIDY_UP = 1.5


class Terminated(KeyboardInterrupt):
    """SIGTERM, which ends a run as Ctrl-C does."""


@contextmanager
def answering_signals() -> Iterator[None]:
    last = -inf

    def interrupt(number: int, _: object) -> None:
        nonlocal last
        # A second signal straight away would break off the stopping of the workers.
        if monotonic() > last + _SECONDS_TO_TIDY_UP:
            last = monotonic()
            raise Terminated if number == signal.SIGTERM else KeyboardInterrupt

    with _handled_by(interrupt):
        yield


@contextmanager
def stopping_at_once() -> Iterator[None]:
    """For work that records nothing. Python would act on a signal only after a call into FLINT."""
    with _handled_by(signal.SIG_DFL):
        yield


@contextmanager
def _handled_by(handler: Any) -> Iterator[None]:
    numbers = (signal.SIGINT, signal.SIGTERM) if current_thread() is main_thread() else ()
    earlier = {number: signal.signal(number, handler) for number in numbers}
    try:
        yield
    finally:
        for number, each in earlier.items():
            signal.signal(number, each)
