"""The garbage collector's setting for commands that work through many words."""

import atexit
import gc


def collect_garbage_rarely() -> None:
    """A batch makes millions of small objects and no cycles. Searching them would take a fifth of its time."""
    gc.set_threshold(500_000, 50, 50)
    atexit.register(gc.freeze)  # spares the search at exit too
