"""Times whole processes."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent


class Cost(NamedTuple):
    seconds: float
    mebibytes: float
    status: int


def measure(
    command: Sequence[object], folder: Path, prepare: Callable[[], None] | None = None
) -> Cost:
    """`prepare` runs in the child, before the command."""
    environment = os.environ | {"XDG_CACHE_HOME": str(folder / "cache")}
    # An installed package has its bytecode; a checkout must be allowed to write it.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    start = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)),
        cwd=folder,
        env=environment,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=prepare,  # noqa: PLW1509 - the benchmarks have no threads
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024, process.returncode)
