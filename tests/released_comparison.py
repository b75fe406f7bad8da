"""Where what this tree gives departs from what a release gave. Additions are no departure."""

import math
import re
import tomllib
from collections import Counter
from dataclasses import dataclass

# Words for people may be improved, and a version moves by itself.
_FREE_KEYS = {"version", "message", "note", "description", "summary", "about"}
# The items of a list that may grow are told apart by these keys. Those of any other list go by their place.
_LABELS = (("group", "subject"), ("class",), ("code",), ("key",), ("$ref",))


@dataclass(frozen=True)
class Departure:
    key: str
    released: object
    now: object
    is_lost: bool = False


def departures(released, now, tolerance, key=""):
    """`tolerance` takes a key, and gives the relative and the absolute difference that is rounding there."""
    if isinstance(released, dict) and isinstance(now, dict):
        for name, item in released.items():
            inner = f"{key}.{name}".lstrip(".")
            if name not in now:
                yield Departure(inner, item, None, is_lost=True)
            elif name not in _FREE_KEYS or not isinstance(item, str):
                yield from departures(item, now[name], tolerance, inner)
    elif isinstance(released, list) and isinstance(now, list):
        yield from _list_departures(released, now, tolerance, key)
    elif not _is_same(released, now, *tolerance(key)):
        yield Departure(key, released, now)


def _list_departures(released, now, tolerance, key):
    if released and all(isinstance(item, float | int) for item in [*released, *now]):
        relative, absolute = tolerance(key)
        # A curve's small values are known only as well as its large ones.
        floor = max(absolute, relative * max(map(abs, released)))
        pairs = zip(released, now, strict=False)
        if len(released) != len(now) or not all(_is_same(*pair, relative, floor) for pair in pairs):
            yield Departure(key, released, now)
        return
    before, after = _labelled(released), _labelled(now)
    if len(now) > len(released) and 1 in before:
        yield Departure(f"{key} (length)", len(released), len(now))
    for label, item in before.items():
        if label in after:
            yield from departures(item, after[label], tolerance, f"{key}[{label}]")
        else:
            yield Departure(f"{key}[{label}]", item, None)


def _labelled(items):
    labelled, seen = {}, Counter()
    for place, item in enumerate(items, 1):
        label = _label(item) or place
        seen[label] += 1
        labelled[label if seen[label] == 1 else f"{label} #{seen[label]}"] = item
    return labelled


def _label(item):
    if isinstance(item, dict):
        names = next((names for names in _LABELS if all(isinstance(item.get(name), str) for name in names)), ())
        return ": ".join(item[name] for name in names)
    return item if isinstance(item, str) else None


def _is_same(released, now, relative, absolute):
    if isinstance(released, float) and isinstance(now, float | int):
        return math.isclose(released, now, rel_tol=relative, abs_tol=absolute)
    return released == now


def unexcused(pin, file, found):
    """The departures that no line of the pin's corrections.toml accounts for."""
    corrections = tomllib.loads((pin / "corrections.toml").read_text(encoding="utf-8")).get("correction", [])
    assert all(correction["wrong"].strip() for correction in corrections)
    patterns = [correction["keys"] for correction in corrections if _matches(correction["file"], file)]
    return [one for one in found if one.is_lost or not any(_matches(pattern, one.key) for pattern in patterns)]


def _matches(pattern, text):
    return re.fullmatch(".*".join(map(re.escape, pattern.split("*"))), text) is not None


def broken_calls(released, now, key=""):
    """What a program written against the released names, parameters or flags could no longer do."""
    for name, before in released.items():
        where, after = f"{key} {name}".strip(), now.get(name)
        if after is None:
            yield f"{where} is lost"
            continue
        yield from _broken_parameters(before["parameters"], after["parameters"], where)
        for member, parameters in before.get("members", {}).items():
            if member not in after.get("members", {}):
                yield f"{where}.{member} is lost"
            else:
                yield from _broken_parameters(parameters, after["members"][member], f"{where}.{member}")


def _broken_parameters(released, now, where):
    for name, before in released.items():
        if name not in now:
            yield f"{where}: {name} is lost"
            continue
        for feature in ("position", "default"):
            if feature in before and before[feature] != now[name].get(feature):
                yield f"{where}: {name} has another {feature}"
    for name, after in now.items():
        if after["required"] and not released.get(name, {}).get("required"):
            yield f"{where}: {name} is now required"
