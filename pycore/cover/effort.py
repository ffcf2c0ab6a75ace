"""Work, counted in units of about a microsecond.

The engines take turns by this count and never by the clock, so a finished run can be repeated.
The prices were fitted to profiles. They steer the turns, and no answer depends on them.
"""

from __future__ import annotations

SECOND = 1_000_000
TURN = 3000

_BITS_A_UNIT = 1500
"""An operation on a bit set costs one more unit for each this many bits."""
_FILTERED_A_UNIT = 20
_SORTED_A_UNIT = 5
_LABELS_A_UNIT = 3
_CALL = 5
"""The overhead of a step, whatever it does."""


class Effort:
    """One engine's count, for bit sets of `bits` bits."""

    def __init__(self, bits: int) -> None:
        self.spent = 0
        self._bits = bits
        self._width = 1 + bits // _BITS_A_UNIT

    def on_steps(self, count: int, bits: int | None = None) -> None:
        """Steps of a loop that do a few operations on bit sets each."""
        self.spent += _CALL + count * (self._width if bits is None else 1 + bits // _BITS_A_UNIT)

    def on_filtering(self, rows: int) -> None:
        """One test of each row."""
        self.spent += _CALL + rows * self._width // _FILTERED_A_UNIT

    def on_sorting(self, rows: int) -> None:
        """Counting each row's columns, and sorting by that."""
        self.spent += _CALL + rows * self._width // _SORTED_A_UNIT

    def on_checking(self, chosen: int, rows: int) -> None:
        """Asking the problem about `chosen` columns, and making the `rows` that fall short."""
        passes = 1 + chosen.bit_length()
        self.spent += _CALL * (2 + rows * self._width) + passes * self._bits // _LABELS_A_UNIT
