"""The release, recorded with every run, and how it was built."""

from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

VERSION = "0.1.0"


def slowness_notice() -> str | None:
    """What to tell a user whose hot modules run as plain Python."""
    if any(Path(__file__).with_name(f"counting{suffix}").exists() for suffix in EXTENSION_SUFFIXES):
        return None
    return "t2t was installed without a C compiler, so it runs more slowly."
