"""Numbers as exact ratios. No float arithmetic touches a value on its way to the link."""
import numbers
import re
from decimal import Decimal
from typing import NamedTuple

from .errors import Malformed, NotFinite

_PLAIN_DECIMAL = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)")

# No command can hold a larger power of ten, or tell a smaller one from zero.
_WIDEST_EXPONENT = 400


class Exact(NamedTuple):
    """The sign is apart from the magnitude, since positions and floats have a minus zero."""

    negative: bool
    numerator: int
    denominator: int


def _exact_decimal(number: Decimal) -> Exact:
    if not number.is_finite():
        raise NotFinite("it is not a finite number")
    if number.is_zero() or number.adjusted() < -_WIDEST_EXPONENT:
        return Exact(number.is_signed(), 0, 1)
    if number.adjusted() > _WIDEST_EXPONENT:
        return Exact(number.is_signed(), 10 ** _WIDEST_EXPONENT, 1)
    return Exact(number.is_signed(), *number.copy_abs().as_integer_ratio())


def exact(value: object) -> Exact:
    """A float is taken as the decimal that it prints as."""
    if isinstance(value, Decimal):
        return _exact_decimal(value)
    if isinstance(value, str) and _PLAIN_DECIMAL.fullmatch(value):
        return _exact_decimal(Decimal(value))
    if isinstance(value, numbers.Rational):
        numerator = int(value.numerator)
        return Exact(numerator < 0, abs(numerator), int(value.denominator))
    if isinstance(value, numbers.Real):
        return _exact_decimal(Decimal(str(value)))
    raise Malformed("it is not a plain decimal number")


def round_half_up(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)


def to_decimal(negative: bool, numerator: int, denominator: int, places: int) -> Decimal:
    """Made from text, so that the caller's decimal context cannot round it."""
    digits = round_half_up(numerator * 10 ** places, denominator)
    return Decimal(f"{'-' if negative else ''}{digits}E-{places}")
