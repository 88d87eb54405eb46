"""What is timed: seeded inputs of our own, or the lines of case files."""

import json
import random
from pathlib import Path
from typing import Literal, NamedTuple

SEED = 1997
# The count and the largest coefficient of the forms of each degree.
FORMS = {3: (60, 50), 4: (60, 20), 5: (20, 10), 6: (20, 6), 7: (20, 4)}
# The largest coefficients of the polynomials of each degree.
FIELDS = {
    2: (10**3, 10**6, 10**9),
    3: (10, 10**2, 10**4),
    4: (10, 10**2, 10**3),
    5: (5, 20, 10**2),
    6: (3, 10, 30),
    8: (2, 5),
    10: (1, 3),
    14: (1, 2),
}
FIELDS_OF_EACH_SIZE = 4


class Case(NamedTuple):
    kind: Literal["equation", "field"]
    text: str


def _sum(coefficients: list[int], monomial: str) -> str:
    degree = len(coefficients) - 1
    terms = (f"{a:+}*" + monomial.format(x=degree - i, y=i) for i, a in enumerate(coefficients) if a)
    return "".join(terms).removeprefix("+")


def _thue(degree: int, size: int, rng: random.Random) -> Case:
    """Half have a small planted solution, so that no congruence settles them."""
    coefficients = [rng.randint(1, size), *(rng.randint(-size, size) for _ in range(degree))]
    x, y = rng.randint(-5, 5), rng.randint(1, 5)
    planted = sum(a * x ** (degree - i) * y**i for i, a in enumerate(coefficients))
    right = rng.choice([planted, rng.randint(1, 200)])
    return Case("equation", f"{_sum(coefficients, 'x^{x}*y^{y}')} = {right}")


def _field(degree: int, size: int, rng: random.Random) -> Case:
    return Case("field", _sum([1, *(rng.randint(-size, size) for _ in range(degree))], "x^{x}"))


def seeded() -> list[Case]:
    """A few are reducible, and the comparison leaves those out."""
    rng = random.Random(SEED)
    equations = [_thue(n, size, rng) for n, (count, size) in FORMS.items() for _ in range(count)]
    shapes = [(n, size) for n, sizes in FIELDS.items() for size in sizes] * FIELDS_OF_EACH_SIZE
    return equations + [_field(n, size, rng) for n, size in shapes]


def read(path: Path) -> list[Case]:
    """Each line is a JSON object with an `equation`, or with the `args` of `diophant field`."""
    lines = [json.loads(line) for line in path.read_text().splitlines() if line.strip()]
    equations = [line["equation"] for line in lines if "equation" in line and "bound" not in line]
    fields = [line["args"][1] for line in lines if line.get("args", [""])[0] == "field"]
    return [Case("equation", text) for text in equations] + [Case("field", text) for text in fields]
