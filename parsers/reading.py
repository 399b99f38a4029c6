"""How a corpus is to be read."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Options for reading a corpus. Each is also a flag of the commands that read one."""

    skip_bad: bool = False
    """Skip a pair with a broken tree or link instead of stopping."""
