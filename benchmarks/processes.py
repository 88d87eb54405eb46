#!/usr/bin/env python3
"""Times `solve` and `verify` as whole processes, on files of cases.

Each line of a file is a JSON object with an `equation`, and perhaps a `bound`.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

# A solve that takes this many seconds is mostly search.
LONG_SEARCH = 1.0


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    complete: bool


def run(command: list[str]) -> Run:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, child.returncode == 0)


def report(label: str, runs: list[Run]) -> None:
    seconds = [one.seconds for one in runs]
    print(
        f"{label}: {sum(one.complete for one in runs)} of {len(runs)} complete; "
        f"median {1000 * statistics.median(seconds):.1f} ms, slowest {max(seconds):.2f} s, "
        f"total {sum(seconds):.2f} s, peak {max(one.mebibytes for one in runs):.0f} MiB"
    )


def time_equations(binary: str, name: str, cases: list[dict[str, Any]], timeout: str) -> None:
    solves, checks = [], []
    with tempfile.TemporaryDirectory() as folder:
        certificate = str(Path(folder, "proof.json"))
        for case in cases:
            bound = ["--bound", str(case["bound"])] if "bound" in case else []
            command = [binary, "solve", case["equation"], *bound, "--json", "--timeout", timeout]
            solves.append(run(command))
            if solves[-1].complete and run([*command, "--certificate", certificate]).complete:
                checks.append((solves[-1], run([binary, "verify", certificate])))
    report(f"{name}, solve", solves)
    if checks:
        report(f"{name}, verify", [check for _, check in checks])
    for solve, check in checks:
        if solve.seconds > LONG_SEARCH:
            print(f"  solved in {solve.seconds:.1f} s, verified in {check.seconds:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--bin", default="target/release/diophant")
    parser.add_argument("--every", type=int, default=1, help="take every Kth case")
    parser.add_argument("--timeout", default="120", help="seconds for each equation")
    options = parser.parse_args()
    for path in options.files:
        cases = [json.loads(line) for line in path.read_text().splitlines()][:: options.every]
        if equations := [case for case in cases if "equation" in case]:
            time_equations(options.bin, path.name, equations, options.timeout)


if __name__ == "__main__":
    main()
