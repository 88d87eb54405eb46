"""Between Python's integers and decimal strings, with no limit on the digits."""

import operator
import re
from decimal import Decimal
from typing import Any, SupportsIndex

# The fields of the command's JSON that hold text, even where it looks like an integer.
_TEXTS = frozenset({"text", "regulator", "input", "reason", "explanation"})
_DIGITS = re.compile(r"-?[0-9]+")


def from_digits(digits: str) -> int:
    # int() and str() may refuse more than 640 digits, and Decimal never does.
    return int(digits) if len(digits) <= 640 else int(Decimal(digits))


def to_digits(value: SupportsIndex) -> str:
    return format(Decimal(operator.index(value)), "f")


def to_text(value: SupportsIndex | str) -> str:
    """An integer, or an expression for one such as "10^40"."""
    return value if isinstance(value, str) else to_digits(value)


def decoded(value: Any) -> Any:
    """A copy of the command's JSON in which each decimal string is an integer."""
    if isinstance(value, dict):
        return {name: item if name in _TEXTS else decoded(item) for name, item in value.items()}
    if isinstance(value, list):
        return [decoded(item) for item in value]
    return from_digits(value) if isinstance(value, str) and _DIGITS.fullmatch(value) else value
