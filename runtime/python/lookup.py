"""The table by mnemonic or code."""
import functools
from typing import Any, Union

from .command import Buffer, Command
from .errors import UnknownCommand
from .table import commands

__all__ = ["command", "encode", "decode"]

CommandKey = Union[str, int, Command[Any]]


@functools.cache
def _index() -> dict[Union[str, int], Command[Any]]:
    index: dict[Union[str, int], Command[Any]] = {}
    for each in commands:
        index[each.mnemonic] = index[each.code] = each
    return index


def command(key: CommandKey, other_divisor: bool = False) -> Command[Any]:
    """The command with this code, or this mnemonic in any letter case."""
    if isinstance(key, str) and key.isascii():
        key = key.upper()
    found = key if isinstance(key, Command) else _index().get(key)
    if found is None:
        raise UnknownCommand(f"the table has no command {key!r}")
    return found.other_divisor if other_divisor and found.other_divisor else found


def encode(mnemonic: CommandKey, value: object) -> bytes:
    """The bytes of a value or of its text form. Raises a ValueError that names the cause."""
    return command(mnemonic).encode(value)


def decode(mnemonic: CommandKey, data: Buffer) -> Any:
    """A value that encodes back to these bytes. Raises a ValueError that names the cause."""
    return command(mnemonic).decode(data)
