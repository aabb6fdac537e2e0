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
from concurrent.futures import Future
from typing import TypeVar

from precessa import _engine

T = TypeVar("T")


class _Driver:
    def __init__(self) -> None:
        self.jobs: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self.starting = threading.Lock()
        self.working = threading.RLock()
        self.thread = threading.Thread(target=self.serve, name="precessa", daemon=True)

    def serve(self) -> None:
        while True:
            self.work_on(self.jobs.get())

    def work_on(self, job: Callable[[], None]) -> None:
        with self.working:
            job()

    def submit(self, job: Callable[[], None]) -> None:
        with self.starting:
            if self.thread.ident is None:
                self.thread.start()
        self.jobs.put(job)


_driver = _Driver()


def _after_fork() -> None:
    global _driver
    _driver = _Driver()


def _before_exit() -> None:
    """An interrupted run must have ended before the libraries under it are unloaded."""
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


def _start(threads: int | None) -> None:
    _engine.start(threads)
    running = int(dict(_engine.build_facts())["threads"])
    if threads not in (None, running):
        raise ValueError(
            f"threads={threads}: this process already runs {running}. "
            "Give threads= in the first call, or set OMP_NUM_THREADS"
        )


def drive(
    work: Callable[[threading.Event], T],
    threads: int | None = None,
    interrupt: Callable[[], None] = lambda: None,
) -> T:
    """The result of `work`, which should end soon after its argument is set and `interrupt` run."""
    outcome: Future[T] = Future()
    abandoned = threading.Event()

    def job() -> None:
        try:
            _start(threads)
            outcome.set_result(work(abandoned))
        except BaseException as error:
            outcome.set_exception(error)

    try:
        _driver.submit(job)
        return outcome.result()
    finally:
        abandoned.set()
        interrupt()
