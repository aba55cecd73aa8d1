"""One line on a terminal that says what a long run is doing."""

import sys
import time
from typing import Self

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.25
_CLEAR = "\r\x1b[K"


class Progress:
    def __init__(self) -> None:
        self.stage = "starting"
        self._is_shown = sys.stderr is not None and sys.stderr.isatty()

    def __enter__(self) -> Self:
        if self._is_shown:
            import threading

            self._done = threading.Event()
            self._thread = threading.Thread(target=self._show, daemon=True)
            self._thread.start()
        return self

    def __exit__(self, *problem: object) -> None:
        if self._is_shown:
            self._done.set()
            self._thread.join()

    def _show(self) -> None:
        start = time.monotonic()
        if self._done.wait(_QUIET_SECONDS):
            return
        while not self._done.is_set():
            seconds = time.monotonic() - start
            sys.stderr.write(f"{_CLEAR}optbind: {self.stage[:60]} ({seconds:.0f} s)")
            sys.stderr.flush()
            self._done.wait(_TICK_SECONDS)
        sys.stderr.write(_CLEAR)
        sys.stderr.flush()
