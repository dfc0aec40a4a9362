"""Nearly all that a run makes lives to its end, so Python's search for reference cycles is mostly wasted."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

_SELDOM = (20_000, 1_000, 1_000)
_MANY_OBJECTS = 200_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """For reading, which leaves next to no cycles behind."""
    if not gc.isenabled():  # a run in another thread will restore it, or the caller has it off
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        _age_if_many(gc.get_count()[0])
        gc.enable()


@contextmanager
def fewer_collections() -> Iterator[None]:
    """For plugins, which may leave any number of cycles: each new object is searched once."""
    before = gc.get_threshold()
    if before == _SELDOM or not before[0]:
        yield
        return
    gc.set_threshold(*_SELDOM)
    try:
        yield
    finally:
        _age_if_many(gc.get_count()[1] * _SELDOM[0])
        gc.set_threshold(*before)


@cache
def no_collection_at_exit() -> None:
    """For a process of our own: the system takes the memory back at once."""
    atexit.register(gc.freeze)


def _age_if_many(young: int) -> None:
    """Freezing and thawing makes all objects old without a search, unless the caller has frozen some."""
    if young > _MANY_OBJECTS and not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()
