"""What a column's heading says: its unit, its height and the quantity in it."""

from __future__ import annotations

import re
from dataclasses import dataclass

_SPEED_UNITS = {
    "m/s": r"m ?/ ?s(?:ec)?|m[ .·_]?s\^?[-−]1|m s\*\*-1|mps|m_s|m_per_s|met(?:er|re)s? ?(?:/|per) ?sec(?:ond)?",
    "km/h": r"km ?/ ?hr?|kmp?h|kph|km_(?:per_)?hr?|km[ .·]?h\^?[-−]1|(?:km|kilomet(?:er|re)s?) ?(?:/|per) ?hour",
    "knot": r"knots?|kn?ts?|kn|knoten|noeuds|nudos|ノット",
    "mph": r"mph|mi/hr?|miles? ?(?:/|per) ?hour",
    "ft/s": r"ft ?/ ?s(?:ec)?|fps|ft_s|feet ?(?:/|per) ?second",
    "cm/s": r"cm ?/ ?s|cm_s",
    "mm/s": r"mm ?/ ?s",
}
TENTHS = "0.1 "  # before a unit, for agencies that write whole tenths
_TENTHS = r"(?:0[.,]1 ?|1/10 ?|tenths of (?:an? )?)"
_WHOLE_SPEED = "|".join(_SPEED_UNITS.values())
_ANY_SPEED = f"{_TENTHS}?(?:{_WHOLE_SPEED})"
_ANGLE_UNIT = r"deg(?:rees?|t|_true)?|°|度|16方位|rad(?:ians?)?"
_OTHER_UNIT = r"[(\[].*[)\]]|s|sec|ms|min|%|hpa|kpa|mb|mbar|°?c|degc|k|v|mm|m|ft|ts|rn|yr|mo|dy|hr|mn|hhmm|nmi|utc|-"
_WORDS = re.compile(r"[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|\d+(?:\.\d+)?|[^\W\dA-Za-z_]+")
_HEIGHT = re.compile(
    r"(?<![\d.])(\d+(?:\.\d+)?)[ _]?((?i:m|ft))(?:(?![a-z/]|[ _]s-)|(?=[nsew]{1,2}(?:std|sd|max|avg)?$))"
)
_RUN_TOGETHER = re.compile(
    "((?:stdev|stddev|std|sd|max|min|avg|mean|gust|sigma)$|^(?:max|avg|mean|gust)(?=[sw]..)|speed)"
)
_COORDINATE = r"(?<![A-Za-z]){axis}[ =]*([+-]?\d+(?:\.\d+)?)"

_STATISTICS = {
    "std": {"std", "sd", "stdev", "stddev", "sigma", "sig", "dev", "deviation", "標準偏差"},
    "gust": {"gust", "gusts", "gst", "wgst", "gsp"},
    "max": {"max", "maximum", "maxima", "peak", "highest", "fastest"},
    "min": {"min", "minimum"},
    "mean": {"avg", "mean", "average", "ave", "av", "smp", "wvc", "wvt"},
}
_SPEED = {"speed", "spd", "ws", "wspd", "windspeed", "wsp", "ff", "anem", "anemometer", "sknt", "sped"}
_SPEED |= {"vel", "velocity", "windgeschwindigkeit", "geschwindigkeit", "vitesse", "velocidad"}
_DIRECTION = {"dir", "direction", "wd", "wdir", "winddir", "winddirection", "dd", "vane", "drct", "windrichtung"}
_NOT_WIND = {"wave", "waves", "swell", "current", "sound", "sos", "ship", "rotor", "vertical", "vert", "friction"}
_NOT_WIND |= {"flag", "quality", "qc", "count", "time", "ti", "shear", "factor", "chill", "temp", "power"}
_NOT_WIND |= {"cur", "curr", "water", "sog", "cog", "vessel"}


def speed_unit(text: str) -> str | None:
    for unit, form in _SPEED_UNITS.items():
        if match := re.fullmatch(f"({_TENTHS})?(?:{form})", text.strip(), re.IGNORECASE):
            return TENTHS + unit if match[1] else unit
    return None


def speed_units_in(prose: str) -> set[str]:
    # "in 0.1 m/s" is a unit, but "calm below 0.1 m/s" is not.
    tenths = rf"(?:(?:(?<=\bin )|(?<=[(\[])|(?=tenths)){_TENTHS})?"
    mentions = re.findall(rf"(?<![\w/]){tenths}(?:{_WHOLE_SPEED})(?![\w/])", prose, re.IGNORECASE)
    return {unit for text in mentions if (unit := speed_unit(text))}


def is_unit(text: str) -> bool:
    return text not in ("M", "MM", "V") and bool(
        re.fullmatch(f"{_ANY_SPEED}|{_ANGLE_UNIT}|{_OTHER_UNIT}", text, re.IGNORECASE)
    )


def is_statistic(text: str) -> bool:
    return text.lower() in set().union(*_STATISTICS.values(), ("tot", "tmx", "tmn", "cov", "med", "hst", "etsz"))


def split_unit(name: str) -> tuple[str, str]:
    """A heading without its unit, and the unit."""
    bracket = re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*(.*)", name)
    if bracket and not re.search(r"\d ?(m|ft)\b(?!/)|^[\d.]+$", bracket[2]) and not is_statistic(bracket[2]):
        return f"{bracket[1]} {bracket[3]}".strip(), bracket[2].strip()
    tail = re.fullmatch(rf"(.*?)(?:[ _,/]+| in )({_ANY_SPEED}|{_ANGLE_UNIT})", name, re.IGNORECASE)
    return (tail[1], tail[2]) if tail else (name, "")


def words_of(name: str) -> list[str]:
    """In lower case. Words that are run together, as in "spd80mnstd" or "MAXSPEED", are parted."""
    words = (word.lower() for word in _WORDS.findall(split_unit(name)[0]))
    return [part for word in words for part in _RUN_TOGETHER.split(word) if part]


def height_in(name: str) -> float | None:
    """In metres, from such as "Spd80mN", "u_z10" or "speed 33 ft"."""
    if match := re.search(_COORDINATE.format(axis="z") + " ?(ft)?", name):
        return float(match[1]) * (0.3048 if match[2] else 1)
    match = _HEIGHT.search(split_unit(name)[0])
    return float(match[1]) * (0.3048 if match[2].lower() == "ft" else 1) if match else None


def lateral_in(name: str) -> float | None:
    match = re.search(_COORDINATE.format(axis="y"), name)
    return float(match[1]) if match else None


@dataclass(frozen=True)
class Meaning:
    """`quantity` is "speed" or "direction". Columns of one instrument share `sensor`."""

    quantity: str
    statistic: str
    sensor: str


def meaning_of(name: str, unit: str, statistic: str = "") -> Meaning | None:
    """What a column of means holds; None if it is not wind."""
    words = words_of(re.sub(r"\d+[ _-]?min\w*", "", name))
    said = {*words, statistic.lower()}
    found = next((key for key, forms in _STATISTICS.items() if forms & said), "mean")
    rest = [word for word in words if not any(word in forms for forms in _STATISTICS.values())]
    if "風" in name:
        found = "gust" if "瞬間" in name else "max" if "最大" in name else "std" if "標準偏差" in name else found
    if _NOT_WIND & said:
        return None
    if _DIRECTION & said or "風向" in name:
        return Meaning("direction", found, "".join(rest))
    is_bare = set(rest) <= {"wind", "annual", "u", "v"} and bool(words) and (found != "mean" or "wind" in rest)
    if _SPEED & said or "風速" in name or found == "gust" or speed_unit(unit) or is_bare:
        is_other = bool(re.fullmatch(f"{_ANGLE_UNIT}|°?c|hpa|%", unit, re.IGNORECASE))
        return None if is_other else Meaning("speed", found, "".join(rest))
    return None


_COMPONENTS = {"u": "u", "v": "v", "w": "w", "ux": "u", "uy": "v", "uz": "w", "vx": "u", "vy": "v", "vz": "w"}


def component_of(name: str) -> tuple[str, str] | None:
    """("u", "v" or "w", the rest of the name), for such as "Ux", "u_10m" or "Point01v"."""
    bare = re.sub(r"(?i)(?<![a-z])u_([xyz])(?![a-z\d=+-])", r"u\1", split_unit(name)[0])
    components = [word for word in _WORDS.finditer(bare) if word[0].lower() in _COMPONENTS]
    if not components or any(set(words_of(name)) & _STATISTICS[key] for key in ("std", "max", "min")):
        return None
    word = components[0]
    return _COMPONENTS[word[0].lower()], (bare[: word.start()] + bare[word.end() :]).strip(" _-.").replace("__", "_")
