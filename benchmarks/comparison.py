"""diophant beside PARI, case by case."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from .inputs import Case
from .programs import Diophant, Pari, Timing

# A loss counts as serious if PARI needs this many seconds and we need twice as long.
NOTICEABLE = 0.01


class Row(NamedTuple):
    case: Case
    group: str
    # An equation without a solution is often settled by a congruence, which flatters us.
    has_solution: bool
    # Seconds; None for a time-out or a failure.
    ours: float | None
    on_two: float | None
    pari: float | None
    certified: float | None


def _agree(case: Case, first: Timing, second: Timing) -> bool:
    if case.kind == "equation":
        return bool(first.answer == second.answer)
    return first.answer[0] == second.answer[0] and math.isclose(first.answer[1], second.answer[1])


def _group(case: Case, degree: int) -> str:
    if case.kind == "field":
        return "Fields"
    return "Thue, degree " + (str(degree) if degree < 5 else "5 to 7" if degree < 8 else "8 and more")


def measure(cases: list[Case], ours: Diophant, pari: Pari, timeout: int, certify: bool) -> Iterator[Row]:
    """Stops the benchmark if two answers differ."""
    for case in cases:
        if not (degree := pari.degree(case)):
            continue
        timings = [
            ours.time(case, timeout, threads=1),
            ours.time(case, timeout, threads=2),
            pari.time(case, timeout, certified=False),
            pari.time(case, timeout, certified=True) if certify and case.kind == "equation" else None,
        ]
        done = [timing for timing in timings if timing]
        if not all(_agree(case, done[0], other) for other in done[1:]):
            raise SystemExit(f"The answers differ on {case.text}: {[timing.answer for timing in done]}")
        has_solution = case.kind == "equation" and any(timing.answer for timing in done)
        seconds = (timing.seconds if timing else None for timing in timings)
        yield Row(case, _group(case, degree), has_solution, *seconds)


def _ratio(pairs: list[tuple[float | None, float | None]]) -> str:
    ratios = [top / bottom for top, bottom in pairs if top and bottom]
    return f"{statistics.geometric_mean(ratios):.2f}" if ratios else "-"


def table(rows: list[Row], certify: bool) -> Iterator[str]:
    """Markdown. Each ratio is a geometric mean over the cases that both finish."""
    groups = defaultdict(list)
    for row in rows:
        groups[row.group].append(row)
    yield (
        "| inputs | count | our median | PARI / ours | the same, with a solution | certified / ours "
        "| one thread / two | unfinished: ours, PARI, certified | we lose | worst loss |"
    )
    yield "| --- " * 10 + "|"
    for name, group in sorted(groups.items()):
        unfinished = [str(sum(row[column] is None for row in group)) for column in (3, 5, 6)]
        if not certify or group[0].case.kind == "field":
            unfinished[2] = "-"
        losses = [row.ours / row.pari for row in group if row.ours and row.pari and row.ours > row.pari]
        cells = [
            name,
            str(len(group)),
            f"{1000 * statistics.median(row.ours or math.inf for row in group):.2f} ms",
            _ratio([(row.pari, row.ours) for row in group]),
            _ratio([(row.pari, row.ours) for row in group if row.has_solution]),
            _ratio([(row.certified, row.ours) for row in group]),
            _ratio([(row.ours, row.on_two) for row in group]),
            ", ".join(unfinished),
            str(len(losses)),
            f"{max(losses):.2f}" if losses else "-",
        ]
        yield f"| {' | '.join(cells)} |"
    for row in rows:
        if row.pari and row.pari > NOTICEABLE and (row.ours or math.inf) > 2 * row.pari:
            yield f"Serious loss: {row.case.text}: {row.ours or math.inf:.3f} s against {row.pari:.3f} s"
