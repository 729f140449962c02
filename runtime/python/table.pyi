"""What the generator supplies from the spec. It joins that and this folder into one module."""
from typing import Any

from .command import Command

commands: tuple[Command[Any], ...]
fingerprint: int
other_divisor_fingerprint: int
