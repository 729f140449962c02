"""The framed link's envelope: a payload and its CRC-32C, in COBS, between two zeros."""
from typing import Optional

from .checksum import Checksum

_CRC32C = Checksum("crc", 32, 0xFFFFFFFF, order="little", initial=0xFFFFFFFF, final_xor=0xFFFFFFFF,
                   polynomial=0x1EDC6F41, reflect_in=True, reflect_out=True, augmented=True)
_FULL_RUN = 254  # so many bytes have a length byte of their own, and no zero after them


def seal(payload: bytes) -> bytes:
    frame = bytearray(1)
    for piece in (payload + _CRC32C.of(payload)).split(b"\0"):
        for start in range(0, len(piece) + 1, _FULL_RUN):
            run = piece[start:start + _FULL_RUN]
            frame += bytes([len(run) + 1]) + run
    return bytes(frame) + b"\0"


def unseal(stuffed: bytes) -> Optional[bytes]:
    """The payload of the bytes between two zeros, or None if they are damaged."""
    unstuffed = bytearray()
    at = 0
    while at < len(stuffed):
        length = stuffed[at] - 1
        unstuffed += stuffed[at + 1:at + 1 + length]
        at += 1 + length
        if length != _FULL_RUN and at < len(stuffed):
            unstuffed.append(0)
    payload, crc = bytes(unstuffed[:-_CRC32C.size]), unstuffed[-_CRC32C.size:]
    return payload if at == len(stuffed) and payload and _CRC32C.of(payload) == crc else None
