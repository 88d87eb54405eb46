"""The result of `field` or of an arithmetic tool."""

from typing import Any

from ._answer import Status
from ._errors import IncompleteError
from ._integers import decoded


class Report:
    """Each field of the subcommand's JSON is an attribute, with Python integers. `str` gives its text.

    If the status is "incomplete", the results raise `IncompleteError`, and `to_dict` has what is known.
    """

    def __init__(self, fields: dict[str, Any], text: str) -> None:
        self._fields = fields
        self._text = text

    @property
    def status(self) -> Status:
        status: Status = self._fields["status"]
        return status

    @property
    def reason(self) -> str | None:
        """What is missing and why, if the status is "incomplete"."""
        return self._fields.get("reason")

    def to_dict(self) -> dict[str, Any]:
        return dict(decoded(self._fields))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if self.status == "incomplete":
            raise IncompleteError(
                f"the result is incomplete, since {self.reason}; `to_dict` has what is known"
            )
        if name not in self._fields:
            raise AttributeError(f"the result has no {name!r}, but has {', '.join(self._fields)}")
        return decoded({name: self._fields[name]})[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self._fields == other._fields

    def __repr__(self) -> str:
        return self._text
