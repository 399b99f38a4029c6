"""Constraint sets from keys and values, as TOML, `--set` and Python give them."""

import re
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, get_args, get_origin

from t2t.constraints.keys import MODES, NO_LIMIT, SECTIONS, Constraints, Mode, Sided
from t2t.errors import ConstraintError, unknown
from t2t.syntax.tree import SIDES

MAP = "labeling.map"


def _key_types() -> dict[str, Any]:
    types: dict[str, Any] = {"mode": Mode}
    for name, section in SECTIONS.items():
        for field in fields(section):
            key = f"{name}.{field.name}"
            if get_origin(field.type) is Sided:
                keys = (key, *(f"{key}.{side}" for side in SIDES))
                types |= dict.fromkeys(keys, get_args(field.type)[0])
            else:
                types[key] = field.type
    return types


KEY_TYPES = _key_types()


def flatten(settings: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as dotted keys. A table of labels is a value, and stays whole."""
    flat: dict[str, Any] = {}
    for name, value in settings.items():
        key = f"{prefix}{name}"
        if isinstance(value, Mapping) and not _is_label_table(key, value):
            flat |= flatten(value, f"{key}.")
        else:
            flat[key] = value
    return flat


def _is_label_table(key: str, table: Mapping[str, Any]) -> bool:
    return key.startswith(f"{MAP}.") or (key == MAP and not (table and table.keys() <= {*SIDES}))


def merge(*layers: Mapping[str, Any]) -> dict[str, Any]:
    """Flat settings in which a later layer wins, even over one side's own earlier value."""
    merged: dict[str, Any] = {}
    for layer in layers:
        for key, value in sorted(flatten(layer).items()):
            for side in SIDES:
                merged.pop(f"{key}.{side}", None)
            merged[key] = value
    return merged


def checked(key: str, value: Any) -> Any:
    """The value as its field holds it. Text stands for a number or truth value too."""
    if key not in KEY_TYPES:
        raise ConstraintError(unknown("key", key, list(KEY_TYPES)))
    kind, text = KEY_TYPES[key], str(value)
    if key.startswith(MAP):
        return _checked_map(key, value)
    if kind is int:
        if not (text.isascii() and text.isdigit()):
            raise ConstraintError(f"{key} is {value!r}, and must be a whole number from 0")
        return int(min(float(text), NO_LIMIT))
    if kind is float:
        if not re.fullmatch(r"-?[0-9]{1,9}(\.[0-9]+)?", text):
            raise ConstraintError(f"{key} is {value!r}, and must be a number such as 4.5")
        return float(text)
    if kind is bool:
        if text.lower() not in ("true", "false"):
            raise ConstraintError(unknown(f"value of {key}", value, ["false", "true"]))
        return text.lower() == "true"
    if value not in get_args(kind):
        what = "mode" if get_args(kind) == MODES else f"value of {key}"
        raise ConstraintError(unknown(what, value, get_args(kind)))
    return value


def _checked_map(key: str, table: Any) -> tuple[tuple[str, str], ...]:
    if not isinstance(table, Mapping):
        raise ConstraintError(f"{key} is {table!r}, and must be a file or a table of labels")
    for label in (*table, *table.values()):
        if not isinstance(label, str) or not label or any(space in label for space in " \t\r\n"):
            raise ConstraintError(f"{key} has the label {label!r}. A label is text without spaces")
    return tuple(sorted(table.items()))


def updated(base: Constraints, settings: Mapping[str, Any]) -> Constraints:
    """The constraint set with these keys changed."""
    changed = {name: getattr(base, name) for name in ("mode", *SECTIONS)}
    for key, given in sorted(flatten(settings).items()):
        value = checked(key, given)
        if key == "mode":
            changed[key] = value
            continue
        section, name, *side = key.split(".")
        old = getattr(changed[section], name)
        if isinstance(old, Sided):
            value = old._replace(**dict.fromkeys(side or SIDES, value))
        changed[section] = replace(changed[section], **{name: value})
    return Constraints(**changed)
