"""Threads that work on consecutive bands of steps, one trailing the other across the cells."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Condition


def run_pipeline(
    threads: int, bands: Iterator[int], strips: int, lag: int, task: Callable[[int, int], None]
) -> None:
    """Call task(band, strip) for the strips of each of the consecutive `bands`, in order.

    A strip waits until the band before has finished the strip `lag` further on.
    """
    done: dict[int, int] = {}
    changed = Condition()
    stopped = False

    def stop() -> None:
        nonlocal stopped
        with changed:
            stopped = True
            changed.notify_all()

    def work() -> None:
        try:
            while True:
                with changed:
                    if (band := next(bands, None)) is None:
                        return
                    done[band] = 0
                for strip in range(strips):
                    with changed:
                        needed = min(strip + lag + 1, strips)
                        while done.get(band - 1, strips) < needed and not stopped:
                            changed.wait()
                    if stopped:
                        return
                    task(band, strip)
                    with changed:
                        done[band] += 1
                        changed.notify_all()
        except BaseException:
            stop()
            raise

    with ThreadPoolExecutor(max(1, threads - 1)) as pool:
        try:
            helpers = [pool.submit(work) for _ in range(threads - 1)]
            work()
            for helper in helpers:
                helper.result()
        finally:
            stop()
