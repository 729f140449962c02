"""The checksum of a frame on the spec's own link."""
from dataclasses import dataclass
from typing import Literal

Order = Literal["big", "little"]


def _reflect(number: int, bits: int) -> int:
    return int(f"{number:0{bits}b}"[::-1], 2)


@dataclass(frozen=True)
class Checksum:
    """Its members are the spec's keys, but for `start`, which is `from`."""

    type: Literal["sum", "xor", "fletcher", "crc"]
    bits: int
    mask: int
    start: int = 0
    covers_trailer: bool = False
    order: Order = "big"
    initial: int = 0
    final_xor: int = 0
    negate: bool = False
    word: int = 1
    modulus: int = 256
    polynomial: int = 0
    reflect_in: bool = False
    reflect_out: bool = False
    augmented: bool = False

    @property
    def size(self) -> int:
        return (self.bits + 7) // 8

    def _divide(self, crc: int, byte: int) -> int:
        top = 1 << self.bits
        for place in range(8) if self.reflect_in else reversed(range(8)):
            crc = crc << 1 ^ (byte >> place & 1) * (top if self.augmented else 1)
            if crc & top:
                crc ^= top | self.polynomial
        return crc

    def _add(self, total: int, word: int) -> int:
        if self.type == "crc":
            return self._divide(total, word)
        if self.type == "fletcher":
            first = (total % 256 + word) % self.modulus
            return (total // 256 + first) % self.modulus * 256 + first
        return total ^ word if self.type == "xor" else total + word

    def of(self, body: bytes, trailer: bytes = b"") -> bytes:
        """The bytes that follow a header and its payload."""
        covered = body[self.start:]
        if self.covers_trailer:
            # Zeros in place of the checksum keep the trailer's words where they are.
            covered += bytes(self.size if self.word > 1 else 0) + trailer
        total = self.initial
        for at in range(0, len(covered), self.word):
            word = covered[at:at + self.word].ljust(self.word, b"\0")
            total = self._add(total, int.from_bytes(word, self.order))
        if self.reflect_out:
            total = _reflect(total, self.bits)
        total = ((-total if self.negate else total) ^ self.final_xor) & self.mask
        return total.to_bytes(self.size, self.order)
