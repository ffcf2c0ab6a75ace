"""Python integers as bit sets."""

from __future__ import annotations

from collections.abc import Iterable

_DIGIT_OF_BIT = [bytes(48 + (byte >> bit & 1) for byte in range(256)) for bit in range(8)]


def members(mask: int) -> list[int]:
    """The positions of the set bits, in increasing order."""
    found = []
    while mask:
        top = mask.bit_length() - 1
        found.append(top)
        mask ^= 1 << top
    found.reverse()
    return found


def mask_of(positions: Iterable[int]) -> int:
    """The bit set of `positions`."""
    mask = 0
    for position in positions:
        mask |= 1 << position
    return mask


def gather(data: bytes | bytearray, bit: int) -> int:
    """The bit set of the positions in `data` whose byte has `bit` set."""
    return int(data.translate(_DIGIT_OF_BIT[bit])[::-1] or b"0", 2)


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

    def highest(self, among: int) -> int:
        """The members of `among` with the highest count."""
        for plane in filter(None, reversed(self.planes)):
            among = among & plane or among
        return among

    def value(self, position: int) -> int:
        """One counter."""
        return sum((plane >> position & 1) << i for i, plane in enumerate(self.planes) if plane)
