"""The result of solving an equation."""

import itertools
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from . import _latex, _native
from ._errors import IncompleteError
from ._family import Family, Solution
from ._integers import decoded, from_digits, to_digits

Status = Literal["proved", "grh", "incomplete"]

_VERDICTS = {
    "proved": "Proved complete.",
    "grh": "Complete if the generalised Riemann hypothesis holds.",
    "incomplete": "Incomplete, so there may be more.",
}
_PLOTTED_MEMBERS = 8
_SHOWN_ITEMS = 40
_SOLUTIONS_IN_A_ROW = 4


@dataclass(frozen=True)
class Plot:
    """A picture, which a notebook shows."""

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


class Answer:
    """The solutions of an equation, and how far they are known to be all."""

    def __init__(self, fields: dict[str, Any], proof: _native.Proof | str | None = None) -> None:
        self._fields = fields
        # After unpickling it is a certificate, and a batch's answer has none.
        self._proof = proof

    @property
    def equation(self) -> str:
        """The equation as it was understood."""
        return str(self._fields["equation"])

    @property
    def variables(self) -> tuple[str, ...]:
        """The unknowns in alphabetical order, which is the order of the coordinates."""
        return tuple(self._fields["variables"])

    @property
    def status(self) -> Status:
        status: Status = self._fields["status"]
        return status

    @property
    def complete(self) -> bool:
        """Whether the status is "proved" or "grh"."""
        return self.status in ("proved", "grh")

    @property
    def reason(self) -> str | None:
        """Why the proof stopped and what was searched, if the answer is incomplete."""
        return self._fields.get("reason")

    @property
    def finite(self) -> bool | None:
        """Whether there are finitely many solutions without a bound, if that is known."""
        return self._fields.get("finite")

    @property
    def method(self) -> str:
        return str(self._fields["method"])

    @property
    def solutions(self) -> list[Solution]:
        """All solutions outside the `families`, in numerical order; with a bound, all within it.

        Raises `IncompleteError` if there may be more.
        """
        self._demand_complete("`found` has the solutions that are known")
        return self.found

    @property
    def found(self) -> list[Solution]:
        """The solutions that are known, whatever the status."""
        return [tuple(map(from_digits, solution)) for solution in self._fields["solutions"]]

    @property
    def families(self) -> list[Family]:
        return [Family(fields) for fields in self._fields["families"]]

    def to_dict(self) -> dict[str, Any]:
        """Every field of `diophant solve --json`, with Python integers."""
        return dict(decoded(self._fields))

    def certificate(self) -> str:
        """The certificate as JSON, which `verify` checks."""
        return self._proof if isinstance(self._proof, str) else self._live_proof().certificate()

    def save_certificate(self, path: str | os.PathLike[str]) -> None:
        """Writes the certificate. The file is replaced whole, or not at all."""
        self._live_proof().save(path)

    def explanation(self, *, latex: bool = False) -> str:
        """The proof in words, with this equation's own numbers."""
        return self._live_proof().explanation(latex)

    def plot(self) -> Plot:
        """The real curve with the solutions, and with the first members of each family."""
        families = self._listed_families()
        members = [member for family in families for member in itertools.islice(family, _PLOTTED_MEMBERS)]
        points = self._fields["solutions"] + [list(map(to_digits, member)) for member in members]
        drawn = ", drawn by their first members" if families else ""
        return Plot(
            _native.plot(self.equation, points, f"{self._summary()}{drawn}. {_VERDICTS[self.status]}")
        )

    def _demand_complete(self, advice: str) -> None:
        if not self.complete:
            raise IncompleteError(
                f"the answer for {self.equation} is incomplete, since {self.reason}; {advice}"
            )

    def _live_proof(self) -> _native.Proof:
        self._demand_complete("so it has no proof")
        if self._proof is None:
            raise ValueError("a batch keeps its proofs only as certificates: use `verify` on one, or `solve`")
        if isinstance(self._proof, str):
            self._proof = _native.verify(self._proof, ([], None, None))[1]
        return self._proof

    def _conditions(self) -> list[str]:
        positive = [f"{', '.join(self.variables)} > 0"] if self._fields.get("positive") else []
        sizes = ", ".join(f"|{name}|" for name in self.variables)
        return positive + ([f"{sizes} <= {self._fields['bound']}"] if "bound" in self._fields else [])

    def _listed_families(self) -> list[Family]:
        """With a bound, their members are among the solutions."""
        return [] if "bound" in self._fields else self.families

    def _summary(self) -> str:
        solutions, families = len(self._fields["solutions"]), len(self._listed_families())
        counts = [f"{solutions} solution{'' if solutions == 1 else 's'}"] if solutions or not families else []
        counts += [f"{families} famil{'y' if families == 1 else 'ies'} of solutions"] if families else []
        conditions = " with " + " and ".join(self._conditions()) if self._conditions() else ""
        return " and ".join(counts) + conditions + ("" if self.complete else " found")

    def _points(self) -> list[str]:
        return [f"({', '.join(solution)})" for solution in self._fields["solutions"]]

    def __str__(self) -> str:
        items = "".join(f"\n  {item}" for item in [*self._points(), *self._listed_families()])
        verdict = (
            _VERDICTS[self.status] if self.complete else f"{_VERDICTS[self.status][:-1]}: {self.reason}."
        )
        return f"{self._summary()}{':' if items else '.'}{items}\n{verdict}"

    def __repr__(self) -> str:
        return f"<Answer {self.status} for {self.equation}: {self._summary()}>"

    def _repr_latex_(self) -> str:
        points, families = self._points(), self._listed_families()
        starts = range(0, min(len(points), _SHOWN_ITEMS), _SOLUTIONS_IN_A_ROW)
        rows = [r",\ ".join(points[start : start + _SOLUTIONS_IN_A_ROW]) for start in starts]
        rows += [_latex.formula(str(family)) for family in families[:_SHOWN_ITEMS]]
        hidden = sum(max(len(items) - _SHOWN_ITEMS, 0) for items in (points, families))
        rows += [_latex.sentence(f"and {hidden} more")] if hidden else []
        heading = _latex.formula(f"{self._summary()} for ({', '.join(self.variables)})")
        listed = [rf"\quad {row}" for row in rows]
        return _latex.lines(
            [_latex.formula(self.equation), heading, *listed, _latex.sentence(_VERDICTS[self.status])]
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Answer) and self._fields == other._fields

    def __hash__(self) -> int:
        return hash(self.equation)

    def __reduce__(self) -> tuple[type["Answer"], tuple[dict[str, Any], str | None]]:
        return Answer, (self._fields, self.certificate() if self.complete and self._proof else None)
