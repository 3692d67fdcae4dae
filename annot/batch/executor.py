"""Runs one function over chunks of work and yields the results in order: here, in local processes, or on Dask."""

from __future__ import annotations

import importlib
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, islice
from typing import Any, Self, TypeVar

from lexicon.analyzer import Analyzer, Settings
from lexicon.errors import HeceError, missing_extra

Chunk = TypeVar("Chunk")
Result = TypeVar("Result")

FEWEST_CHUNKS = 4  # for which starting processes pays
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_CONNECT_SECONDS = 10
_DASK_LOGGERS = ("distributed", "distributed.client", "tornado.application", "asyncio")
_local = threading.local()


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def analyzer_for(settings: Settings) -> Analyzer:
    """This worker's analyzer, built once."""
    analyzer: Analyzer | None = getattr(_local, "analyzer", None)
    if analyzer is None or analyzer.settings != settings:
        analyzer = _local.analyzer = Analyzer.from_settings(settings)
    return analyzer


def share_analyzer(analyzer: Analyzer) -> Settings:
    """The settings to send with a chunk. Work that stays in this process uses this very analyzer."""
    # What loads lazily is loaded now: workers then share it, and a missing extra shows before any work is done.
    for chosen in analyzer.choose(analyzer.language.letters[:1]):
        for word in chosen.words:
            analyzer.language.variants(word)
    _local.analyzer = analyzer
    return analyzer.settings


class Executor:
    """A context manager. `jobs` is the number of local processes, or None for one a core."""

    def __init__(self, jobs: int | None = 1, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise HeceError(f"--jobs must be 1 or more, not {jobs}.")
        self._jobs = jobs or available_cores()
        self._scheduler = scheduler
        self._pool: Any = None
        self._cleanup = ExitStack()

    @property
    def has_workers(self) -> bool:
        return self._jobs > 1 or bool(self._scheduler)

    @property
    def is_local(self) -> bool:
        """Whether the workers are sure to see this machine's files."""
        return not self._scheduler

    def __enter__(self) -> Self:
        if self._scheduler:
            self._pool = _connect(self._scheduler)
            self._cleanup.enter_context(_quiet_dask())
            self._cleanup.callback(_disconnect, self._pool)
        return self

    def __exit__(self, *_error: object) -> None:
        self._cleanup.close()
        self._pool = None

    def map(self, function: Callable[[Chunk], Result], chunks: Iterable[Chunk]) -> Iterator[Result]:
        """Reads only a few chunks ahead. The function and the chunks must pickle, and a chunk may be run twice.

        Fewer than `FEWEST_CHUNKS` start no process, so make a chunk a tenth of a second of work or more.
        """
        return self._map(function, iter(chunks), 2)

    def start(self, function: Callable[[Chunk], Result], chunks: Sequence[Chunk]) -> Iterator[Result]:
        """As `map`, but the workers go through all the chunks while the caller does something else."""
        results = self._map(function, iter(chunks), len(chunks))
        return chain(list(islice(results, 1)), results)

    def _map(self, function: Callable[[Chunk], Result], chunks: Iterator[Chunk], ahead: int) -> Iterator[Result]:
        """`ahead` is in chunks for each worker."""
        if self._scheduler:
            return self._on_cluster(function, chunks, ahead)
        first = list(islice(chunks, FEWEST_CHUNKS)) if self._jobs > 1 else []
        if len(first) < FEWEST_CHUNKS:
            return map(function, chain(first, chunks))
        return self._in_processes(function, chain(first, chunks), ahead)

    def _in_processes(
        self, function: Callable[[Chunk], Result], chunks: Iterable[Chunk], ahead: int
    ) -> Iterator[Result]:
        import multiprocessing
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

        if self._pool is None:
            context = multiprocessing.get_context(START_METHOD)
            self._pool = ProcessPoolExecutor(self._jobs, context, initializer=_start_worker)
            self._cleanup.callback(self._pool.shutdown, cancel_futures=True)
        try:
            yield from _in_order((self._pool.submit(function, chunk) for chunk in chunks), lambda: ahead * self._jobs)
        except BrokenExecutor:
            raise HeceError("A worker process died, perhaps for want of memory. Try fewer --jobs.") from None

    def _on_cluster(self, function: Callable[[Chunk], Result], chunks: Iterable[Chunk], ahead: int) -> Iterator[Result]:
        from concurrent.futures import CancelledError

        from distributed import KilledWorker

        client = self._pool
        # Wrapped, because Dask would search a list or tuple item by item for tasks of its own.
        futures = (client.submit(_Task(function, chunk), key=f"hece-{os.urandom(12).hex()}") for chunk in chunks)
        try:
            if not client.nthreads():
                print(f"Waiting for a worker to join {self._scheduler}.", file=sys.stderr)
            yield from _in_order(futures, lambda: ahead * max(1, sum(client.nthreads().values())))
        except Exception as error:
            # A closed cluster shows as any of a dozen errors. One of the work itself is passed on.
            is_network = isinstance(error, OSError) and not error.filename
            if isinstance(error, HeceError) or not (
                is_network
                or isinstance(error, KilledWorker | CancelledError | ImportError)
                or client.status != "running"
            ):
                raise
            raise HeceError(
                f"{self._scheduler}: the cluster gave up ({type(error).__name__}: {error})."
                " Check that it is running, and that every worker has this version of Hece and enough memory."
            ) from None


class _Task:
    def __init__(self, function: Callable[[Any], Any], chunk: object) -> None:
        self._function, self._chunk = function, chunk

    def __call__(self) -> Any:
        return self._function(self._chunk)


def _in_order(futures: Iterable[Any], most_ahead: Callable[[], int]) -> Iterator[Any]:
    running: deque[Any] = deque()
    for future in futures:
        running.append(future)
        while len(running) > most_ahead():
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


def _start_worker() -> None:
    """Leaves Ctrl-C to the parent, and ends when the parent does, even if that is killed."""
    import multiprocessing
    import signal

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Its client logs a traceback for each thing that a closed cluster breaks."""
    import logging

    loggers = [logging.getLogger(name) for name in _DASK_LOGGERS]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


def _disconnect(client: Any) -> None:
    with suppress(Exception):  # the work is done, or its own error is on the way
        client.close(timeout=_CONNECT_SECONDS)


def _connect(address: str) -> Any:
    try:
        client = importlib.import_module("distributed").Client
    except ImportError:
        raise missing_extra("--scheduler", "dask") from None
    try:
        if address.endswith(".json"):
            os.stat(address)  # noqa: PTH116  Dask would wait for the file for ever
            return client(scheduler_file=address, timeout=_CONNECT_SECONDS, set_as_default=False)
        return client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise HeceError(
            f"{address}: no Dask scheduler answers there ({error}). Start one with `dask scheduler`,"
            " and give --scheduler its address or its scheduler file."
        ) from None
