"""What the hosts of both links share."""
import abc
import enum
import socket
from dataclasses import dataclass
from typing import Any, Optional, TypeVar, Union, overload

from .command import Command
from .errors import NoValue, Refused
from .line import Port, line_for
from .lookup import CommandKey, command
from .table import commands

__all__ = ["Status", "Reading", "Host"]

_Host = TypeVar("_Host", bound="Host")
_Read = TypeVar("_Read")

_BASE_TIMEOUT = 0.5  # in seconds, as is the next
_CONNECT_TIMEOUT = 10
_BITS_PER_BYTE = 11  # on a serial line, with start, parity and stop bits


class Status(enum.Enum):
    """What is known of a reading."""

    CURRENT = "current"
    LATEST = "the latest, of an age that the raw link cannot tell"
    STALE = "older than the interface's age limit"
    ABSENT = "absent"
    UNKNOWN = "unknown to the interface"
    REFUSED = "bytes that do not decode"


@dataclass(frozen=True)
class Reading:
    """One command's answer. `value` is None unless it is current, the latest or stale."""

    status: Status
    value: Any = None
    data: bytes = b""


def reading_of(asked: Command[Any], status: Status, data: bytes) -> Reading:
    try:
        value = asked.decode(data)
    except Refused:
        return Reading(Status.REFUSED, None, data)
    return Reading(Status.ABSENT if value is None else status, value, data)


class Host(abc.ABC):
    """Asks an interface for values. It owns the port, and is for one thread at a time.

    `port` is a connected socket, a pyserial port, or any object with read() and write().
    `timeout` is in seconds for each try; by default half a second, plus the time that the bytes
    take at the port's `baudrate`. `other_divisor` picks the second divisor where there are two.
    """

    def __init__(self, port: Port, *, timeout: Optional[float] = None, retries: int = 2,
                 other_divisor: bool = False) -> None:
        if retries < 0 or (timeout is not None and not timeout > 0):
            raise ValueError("the timeout must be above zero, and the retries zero or more")
        self.timeout = timeout
        self.retries = retries
        self.other_divisor = other_divisor
        self._line = line_for(port)

    @classmethod
    def connect(cls: type[_Host], address: str, port: int, *, timeout: Optional[float] = None,
                retries: int = 2, other_divisor: bool = False) -> _Host:
        """A host on a new TCP connection."""
        connection = socket.create_connection((address, port), _CONNECT_TIMEOUT)
        try:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return cls(connection, timeout=timeout, retries=retries, other_divisor=other_divisor)
        except BaseException:
            connection.close()
            raise

    def __enter__(self: _Host) -> _Host:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the port."""
        self._line.close()

    def poll(self, *keys: CommandKey) -> dict[str, Reading]:
        """A reading of each of these commands, or of all if none is given, by mnemonic."""
        found = (command(key, self.other_divisor) for key in keys or commands)
        asked = list({each.code: each for each in found}.values())
        return {each.mnemonic: reading for each, reading in zip(asked, self._ask(asked))}

    @overload
    def read(self, key: Command[_Read]) -> _Read: ...

    @overload
    def read(self, key: Union[str, int]) -> Any: ...

    def read(self, key: CommandKey) -> Any:
        """One value. Raises NoValue if it is absent, stale or unknown to the interface."""
        asked = command(key, self.other_divisor)
        reading = self._ask([asked])[0]
        if reading.status not in (Status.CURRENT, Status.LATEST, Status.REFUSED):
            raise NoValue(f"{asked.mnemonic} is {reading.status.value}")
        return asked.decode(reading.data)

    def _timeout_for(self, byte_count: int) -> float:
        baud = getattr(self._line.port, "baudrate", None)
        return self.timeout or _BASE_TIMEOUT + (byte_count * _BITS_PER_BYTE / baud if baud else 0)

    @abc.abstractmethod
    def _ask(self, asked: list[Command[Any]]) -> list[Reading]:
        """Raises NoAnswer if any goes unanswered."""
