"""The one object that steers alignment, restructuring and extraction."""

import json
from dataclasses import asdict, dataclass
from typing import Literal, get_args

from t2t.errors import ConstraintError

Mode = Literal[
    "symmetric",
    "tree-tree",
    "target-only",
    "source-only",
    "restructure-source",
    "restructure-target",
]
MODES: tuple[Mode, ...] = get_args(Mode)


@dataclass(frozen=True, kw_only=True)
class Constraints:
    """A complete constraint set."""

    mode: Mode = "symmetric"

    def __post_init__(self) -> None:
        if self.mode not in MODES:
            raise ConstraintError(f"unknown mode {self.mode!r}. Choose from {', '.join(MODES)}")

    def to_json(self) -> str:
        return json.dumps(asdict(self))
