"""Nearly all that a run makes lives to its end, so Python's search for reference cycles is mostly wasted."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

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
        if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
            gc.freeze()  # and back: that makes them all old without a search
            gc.unfreeze()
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
        gc.set_threshold(*before)
