"""The one thread that drives Kokkos.

Kokkos goes parallel only on the thread that started it, and HDF5 takes one caller at a time. With
a thread of their own, any Python thread gets all cores, and the caller stays free for Ctrl-C. A
forked child makes a new one, and so never waits for the parent's OpenMP pool, which it lacks.
"""

import atexit
import os
import queue
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

from precessa import _engine

T = TypeVar("T")


class _Driver:
    def __init__(self) -> None:
        self.jobs: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self.starting = threading.Lock()
        self.working = threading.RLock()
        self.has_started_kokkos = self.is_exiting = False
        self.thread = threading.Thread(target=self.serve, name="precessa", daemon=True)

    def serve(self) -> None:
        while True:
            self.work_on(self.jobs.get())

    def work_on(self, job: Callable[[], None]) -> None:
        with self.working:
            job()

    def submit(self, job: Callable[[], None]) -> None:
        with self.starting:
            if self.is_exiting and threading.current_thread() is not threading.main_thread():
                return  # a daemon, which waits until the process has gone
            if self.thread.ident is None:
                self.thread.start()
            self.jobs.put(job)


_driver = _Driver()


def _after_fork() -> None:
    global _driver
    _driver = _Driver()


def _before_exit() -> None:
    """Every run must have ended before the libraries under it are unloaded."""
    _driver.is_exiting = True
    if _driver.thread.is_alive():
        idle = threading.Event()
        _driver.submit(idle.set)
        idle.wait()


# A fork waits for the call in hand, or the child could inherit a lock of HDF5's that nobody frees.
os.register_at_fork(
    before=lambda: _driver.working.acquire(),
    after_in_parent=lambda: _driver.working.release(),
    after_in_child=_after_fork,
)
atexit.register(_before_exit)


def drive_briefly(work: Callable[[], T]) -> T:
    """For quick work on one row, which takes less time than waking the thread."""
    if _engine.takes_any_thread and _driver.has_started_kokkos:
        with _driver.working:
            if not _driver.is_exiting:
                return work()
    return drive(work)


def drive(
    work: Callable[[], T], threads: int | None = None, interrupt: Callable[[], None] = lambda: None
) -> T:
    """The result of `work`, which should end soon after `interrupt` has run."""
    outcome: queue.SimpleQueue[tuple[Any, BaseException | None]] = queue.SimpleQueue()

    def job() -> None:
        try:
            if threads not in (None, running := _engine.start(threads)):
                raise ValueError(
                    f"threads={threads}: this process already runs {running}. "
                    "Give threads= in the first call, or set OMP_NUM_THREADS"
                )
            _driver.has_started_kokkos = True
            outcome.put((work(), None))
        except BaseException as error:
            outcome.put((None, error))

    try:
        _driver.submit(job)
        result, error = outcome.get()
    finally:
        interrupt()
    if error is not None:
        raise error
    return cast(T, result)
