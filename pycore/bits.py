"""Python integers as bit sets."""

from __future__ import annotations

import re
from collections.abc import Collection
from itertools import islice

_DIGIT_OF_BIT = [bytes(48 + (byte >> bit & 1) for byte in range(256)) for bit in range(8)]
_BIT_OF_DIGIT = bytes.maketrans(b"01", b"\0\1")
_FEW = 64
"""Up to this many members are handled one by one; more, through a string of digits."""


def digits_of(mask: int) -> str:
    """A "0" or a "1" for each position, from position 0."""
    return f"{mask:b}"[::-1]


def members(mask: int) -> list[int]:
    """The positions of the set bits, in increasing order."""
    if mask.bit_count() > _FEW:
        return [one.start() for one in re.finditer("1", digits_of(mask))]
    found = []
    while mask:
        top = mask.bit_length() - 1
        found.append(top)
        mask ^= 1 << top
    found.reverse()
    return found


def first_members(mask: int, most: int) -> list[int]:
    """The first `most` of `members`."""
    if mask.bit_count() <= most:
        return members(mask)
    return [one.start() for one in islice(re.finditer("1", digits_of(mask)), most)]


def mask_of(positions: Collection[int]) -> int:
    """The bit set of `positions`."""
    if len(positions) > _FEW:
        flags = bytearray(max(positions) + 1)
        for position in positions:
            flags[position] = 1
        return gather(flags, 0)
    mask = 0
    for position in positions:
        mask |= 1 << position
    return mask


def gather(data: bytes | bytearray, bit: int) -> int:
    """The bit set of the positions in `data` whose byte has `bit` set."""
    return int(data.translate(_DIGIT_OF_BIT[bit])[::-1] or b"0", 2)


def spread(mask: int) -> bytes:
    """A byte, 0 or 1, for each position up to the last member."""
    return digits_of(mask).encode().translate(_BIT_OF_DIGIT)


class Tally:
    """One counter for each bit position, sliced so that a whole bit set is added at once."""

    def __init__(self) -> None:
        self.planes = [0] * 40

    def add(self, mask: int, times: int = 1) -> None:
        """Add `times` to the counter of each member of `mask`."""
        planes = self.planes
        while times:
            place = times.bit_length() - 1
            times ^= 1 << place
            carry = mask
            while carry:
                plane = planes[place]
                planes[place] = plane ^ carry
                carry &= plane
                place += 1

    def subtract(self, mask: int) -> None:
        """Take 1 from the counter of each member of `mask`."""
        planes, place = self.planes, 0
        while mask:
            planes[place] ^= mask
            mask &= planes[place]
            place += 1

    def at_least(self, count: int, most: int) -> int:
        """The positions whose counter is `count` or more, if none is above `most`."""
        enough = -1
        for place, plane in enumerate(self.planes[: max(count, most).bit_length()]):
            enough = enough & plane if count >> place & 1 else enough | plane
        return enough

    def highest(self, among: int) -> int:
        """The members of `among` with the highest count."""
        for plane in filter(None, reversed(self.planes)):
            among = among & plane or among
        return among

    def value(self, position: int) -> int:
        """One counter."""
        return sum((plane >> position & 1) << i for i, plane in enumerate(self.planes) if plane)
