"""Times diophant beside PARI, checks that their answers agree, and shows how time and memory grow."""

import argparse
from pathlib import Path

from . import chart, comparison, growth, inputs
from .programs import Diophant, Pari


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="case files to take instead of the seeded inputs")
    parser.add_argument("--build", type=Path, default=Path("target/release"), help="cargo's output folder")
    parser.add_argument("--gp", default="gp", help="PARI's gp")
    parser.add_argument("--every", type=int, default=1, help="take every Kth case")
    parser.add_argument("--timeout", type=int, default=10, help="seconds for each run")
    parser.add_argument("--no-certified", action="store_true", help="leave out PARI's certified mode")
    parser.add_argument("--no-growth", action="store_true", help="leave out the growth, as case files do")
    parser.add_argument("--each", action="store_true", help="print the seconds of each case")
    parser.add_argument("--plot", type=Path, help="draw the results into this file")
    options = parser.parse_args()

    cases = (
        [case for path in options.files for case in inputs.read(path)] if options.files else inputs.seeded()
    )
    stopwatch, certify = [str(options.build / "examples/stopwatch")], not options.no_certified
    ours, pari, rows = Diophant(stopwatch), Pari(options.gp), []
    for row in comparison.measure(cases[:: options.every], ours, pari, options.timeout, certify):
        rows.append(row)
        if options.each:
            print(*(f"{seconds:.5f}" if seconds else "-" for seconds in row[3:]), row.case.text, flush=True)
    ours.stop()
    pari.stop()
    print(*comparison.table(rows, certify), sep="\n", flush=True)

    has_growth = not (options.files or options.no_growth)
    series = growth.measure(stopwatch, str(options.build / "diophant")) if has_growth else {}
    print(*growth.table(series), sep="\n")
    if options.plot:
        chart.draw(rows, series, options.plot)


main()
