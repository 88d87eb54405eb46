"""Time and memory against the size of the problem, on one thread."""

import contextlib
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from .inputs import Case
from .programs import Diophant

TIMEOUT = 120
BATCH = "x^3 - 2y^3 = k"


class Point(NamedTuple):
    size: int
    seconds: float
    mebibytes: float


def _equations() -> dict[str, list[tuple[int, str]]]:
    # 31 splits in the field, which gives the most ideals.
    sides = [(5 * 31) ** power * 6 for power in (4, 9, 18, 45, 90, 180)]
    radicands = [10**power + 3 for power in (2, 4, 6, 8, 10, 12, 14, 16, 18)]
    return {
        "degree of x^n - xy^(n-1) - y^n = 1": [
            (n, f"x^{n} - x*y^{n - 1} - y^{n} = 1") for n in (3, 4, 5, 7, 10, 14, 20, 25, 30)
        ],
        "digits of m in x^3 - 2y^3 = m = 6·155^k": [(len(str(m)), f"x^3 - 2*y^3 = {m}") for m in sides],
        "digits of the discriminant of x^3 - dy^3 = 1": [
            (len(str(27 * d * d)), f"x^3 - {d}*y^3 = 1") for d in radicands
        ],
    }


def _peak_mebibytes(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def _solve(stopwatch: Sequence[str], cases: list[tuple[int, str]]) -> Iterator[Point]:
    for size, text in cases:
        program = Diophant(stopwatch)
        if timing := program.time(Case("equation", text), TIMEOUT, threads=1):
            yield Point(size, timing.seconds, _peak_mebibytes(program.child.pid))
        program.stop()


def _batch(command: str, count: int) -> Point:
    """The memory is that of the command and its worker together, looked at 20 times a second."""
    start, peak = time.perf_counter(), 0.0
    arguments = [command, "batch", BATCH, "--for", f"k=1..{count}", "--threads", "1"]
    child = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while child.poll() is None:
        # A process may end while it is being looked at.
        with contextlib.suppress(OSError, IndexError):
            lists = Path(f"/proc/{child.pid}/task").glob("*/children")
            workers = [int(pid) for path in lists for pid in path.read_text().split()]
            peak = max(peak, sum(map(_peak_mebibytes, [child.pid, *workers])))
        time.sleep(0.05)
    if child.returncode:
        raise SystemExit(f"The batch of {count} equations ended with the code {child.returncode}.")
    return Point(count, time.perf_counter() - start, peak)


def measure(stopwatch: Sequence[str], command: str) -> dict[str, list[Point]]:
    series = {name: list(_solve(stopwatch, cases)) for name, cases in _equations().items()}
    batches = [_batch(command, count) for count in (1000, 3000, 10_000, 30_000, 100_000)]
    return series | {f"size of a batch of {BATCH}": batches}


def table(series: dict[str, list[Point]]) -> Iterator[str]:
    for name, points in series.items():
        yield f"\n| {name} | {' | '.join(str(point.size) for point in points)} |"
        yield "| --- " * (len(points) + 1) + "|"
        yield f"| seconds | {' | '.join(f'{point.seconds:.2g}' for point in points)} |"
        yield f"| MiB | {' | '.join(f'{point.mebibytes:.0f}' for point in points)} |"
