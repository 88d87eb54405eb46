"""The two programs, each as a process that stays up and times itself."""

import json
import select
import subprocess
from collections.abc import Sequence
from typing import Any, NamedTuple

from .inputs import Case

# Short runs are repeated for this many seconds, and their mean is taken.
REPEAT = 0.1
GRACE = 5.0

# PARI's clock counts milliseconds, which the repetition makes up for.
GP_FUNCTIONS = f"""
timed(work, limit) = my(start = getwalltime(), runs = 1, answer = alarm(limit, work())); \
  if(type(answer) == "t_ERROR", return([])); \
  while(getwalltime() - start < {round(1000 * REPEAT)}, work(); runs++); \
  [(getwalltime() - start) / runs / 1000., answer];
right(e) = -substvec(e, [x, y], [0, 0]);
form(e) = subst(e + right(e), y, 1);
thuedegree(e) = my(f = form(e), n = poldegree(f)); \
  if(n > 2 && right(e) && e + right(e) == y^n * subst(f, x, x / y) && polisirreducible(f), n, 0);
thueall(f, m, certified) = thue(thueinit(f, certified), m);
invariants(f) = my(field = bnfinit(f, 1)); [field.cyc, strprintf("%.15f", field.reg)];
default(format, "f.12");
"""


class Timing(NamedTuple):
    seconds: float
    # The sorted solutions, or the class group and the regulator.
    answer: Any


class Peer:
    """Answers each line with one line, and is started again if it does not."""

    def __init__(self, command: Sequence[str], greeting: str = "") -> None:
        self.command, self.greeting = command, greeting
        self.start()

    def start(self) -> None:
        pipe = subprocess.PIPE
        self.child = subprocess.Popen(
            self.command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True
        )
        self.send(self.greeting)

    def send(self, text: str) -> None:
        print(text, end="", file=self.child.stdin, flush=True)

    def ask(self, line: str, timeout: float) -> Any:
        assert self.child.stdout
        self.send(line + "\n")
        is_ready = select.select([self.child.stdout], [], [], timeout + GRACE)[0]
        if is_ready and (reply := self.child.stdout.readline()):
            return json.loads(reply)
        self.restart()
        return None

    def stop(self) -> None:
        self.child.kill()
        self.child.wait()

    def restart(self) -> None:
        self.stop()
        self.start()


class Diophant(Peer):
    def time(self, case: Case, timeout: int, threads: int) -> Timing | None:
        request = {case.kind: case.text, "threads": threads, "timeout": timeout, "repeat": REPEAT}
        reply = self.ask(json.dumps(request), timeout)
        if reply is None or reply["answer"]["status"] == "incomplete":
            self.restart()
            return None
        answer = reply["answer"]
        if case.kind == "field":
            return Timing(reply["seconds"], [[*map(int, answer["class_group"])], float(answer["regulator"])])
        return Timing(reply["seconds"], sorted([*map(int, point)] for point in answer["solutions"]))


class Pari(Peer):
    def __init__(self, gp: str) -> None:
        super().__init__([gp, "-q", "-f", "-s", "1G", "-D", "nbthreads=1"], GP_FUNCTIONS)

    @staticmethod
    def difference(case: Case) -> str:
        left, _, right = case.text.partition("=")
        return f"({left}) - ({right or 0})"

    def degree(self, case: Case) -> int:
        """0 unless the case is a Thue equation in x and y, or a field."""
        call = "(f -> polisirreducible(f) * poldegree(f))" if case.kind == "field" else "thuedegree"
        return self.ask(f'print(iferr({call}(eval("{self.difference(case)}")), E, 0))', 0) or 0

    def time(self, case: Case, timeout: int, certified: bool) -> Timing | None:
        work = "invariants(e)" if case.kind == "field" else f"thueall(f, m, {int(certified)})"
        setup = f"e = {self.difference(case)}; f = form(e); m = right(e)"
        reply = self.ask(f"{setup}; print(iferr(timed(() -> {work}, {timeout}), E, []))", timeout)
        if not reply:
            return None
        seconds, answer = reply
        return Timing(seconds, [answer[0], float(answer[1])] if case.kind == "field" else sorted(answer))
