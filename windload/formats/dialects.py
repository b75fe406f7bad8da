"""What the files of particular loggers and agencies mean, beyond what any table says of itself."""

from __future__ import annotations

import re
from dataclasses import replace

from windload.formats.headings import height_in, split_unit
from windload.formats.layout import FileColumn, Layout, cells_of

NDBC = "NDBC"
JMA = "JMA"
_NRG_CHANNEL = re.compile(r"CH(\d+) ?(?:Avg|SD|Max|Min)")


def with_dialect(layout: Layout) -> Layout:
    text = "\n".join(layout.preamble)
    names = [column.name for column in layout.columns]
    if "ダウンロードした時刻" in text or "品質情報" in text:
        return _jma(layout)
    if names[:1] in (["YY"], ["YYYY"]) and names[1:4] in (["MM", "DD", "hh"], ["MM", "DD", "hhmm"]):
        return _ndbc(layout)
    if "nComp" in text and "nPoints" in text:
        return _turbsim(layout)
    if "Channel #" in text and any(_NRG_CHANNEL.fullmatch(name) for name in names):
        return _nrg_retriever(layout)
    for mark, name in (("TOA5", "Campbell TOA5"), ("NRG Systems", "NRG"), ("Windographer", "Windographer")):
        if mark in text[:300]:
            return replace(layout, format=name)
    return _hindcast(layout)


def _ndbc(layout: Layout) -> Layout:
    """Every layout is in m/s, the old ones without saying so. Columns are added at the end in mid-file."""
    speeds = {
        c.index: replace(c, unit=c.unit or "m/s") for c in layout.columns if c.name in ("WSPD", "SPD", "GST", "GSP")
    }
    return replace(layout.changing(speeds), format=NDBC, least_width=0)


def _nrg_retriever(layout: Layout) -> Layout:
    """The older exports number their columns, and give each channel's height and unit in the preamble."""
    channels: dict[str, dict[str, str]] = {}
    facts: dict[str, str] = {}
    for line in layout.preamble:
        if match := re.match(r"(Channel #|Height|Units)[\s,;]+([^\t,;]*)", line):
            facts = channels.setdefault(match[2].strip(), {}) if match[1] == "Channel #" else facts
            facts[match[1]] = " ".join(match[2].split())
    changed = {}
    for column in layout.columns:
        if (match := _NRG_CHANNEL.fullmatch(column.name)) and (channel := channels.get(match[1])):
            unit = channel.get("Units", "")
            height = height_in(channel.get("Height", ""))
            is_vane = unit.lower() in ("deg", "degrees")
            changed[column.index] = replace(column, unit=unit, height=height, statistic="direction" if is_vane else "")
    return replace(layout.changing(changed), format="NRG")


def _hindcast(layout: Layout) -> Layout:
    """W10 and D10 of NORA, and u10 and v10 of ERA5, give their heights in metres."""
    names = {column.name.lower() for column in layout.columns}
    changed = {}
    for column in layout.columns:
        if match := re.fullmatch(r"(W|D|WS|WD|ws|wd)_?(\d{2,3})", column.name):
            if f"u{match[2]}" not in names:
                word = "direction" if match[1][-1] in "Dd" else "speed"
                changed[column.index] = replace(column, height=float(match[2]), statistic=word)
        elif column.name in ("u10", "v10", "u100", "v100") and not names & {"u1", "u9", "u11"}:
            changed[column.index] = replace(column, height=float(column.name[1:]))
    return replace(layout.changing(changed), format="hindcast") if changed else layout


def _turbsim(layout: Layout) -> Layout:
    """The header gives the components and the points, whatever the columns are called."""
    counts = {}
    points = []
    for line in layout.preamble:
        if match := re.match(r"\s*(\d+)\s+(nComp|nPoints)", line):
            counts[match[2]] = int(match[1])
        elif match := re.match(r"\s*([+-]?\d[\d.]*)[\s,]+([+-]?\d[\d.]*)\s*(!|$)", line):
            points.append((float(match[1]), float(match[2])))
    if len(counts) < 2 or not 1 <= counts["nComp"] <= 3:
        return layout
    columns = [FileColumn(0, "time", "number", "s")]
    for column in layout.columns[1:]:
        point, component = divmod(column.index - 1, counts["nComp"])
        if point < min(counts["nPoints"], len(points)):
            y, z = points[point]
            name = f"Point{point + 1:02}{'uvw'[component]}"
            columns.append(FileColumn(column.index, name, column.holds, "m/s", height=z, lateral=y))
        else:
            columns.append(replace(column, ignored=True))
    return replace(layout, columns=tuple(columns), format="TurbSim time series")


def _jma(layout: Layout) -> Layout:
    """A column is known only by its station, element, sub-element and kind of flag together."""
    width = len(layout.columns)
    rows = [(cells_of(line, layout.separator) + [""] * width)[:width] for line in layout.preamble]
    at = next((index for index, row in enumerate(rows) if row[0].startswith("年")), None)
    if at is None:
        return layout
    stations = rows[at - 1] if at else [""] * width
    is_many = len(set(filter(None, stations[1:]))) > 1
    columns: list[FileColumn] = []
    for column, station, element in zip(layout.columns, stations, rows[at], strict=True):
        below = {row[column.index] for row in rows[at + 1 :]}
        name, unit = split_unit(element)
        name = f"{station} {name}".strip() if is_many else name
        if "品質情報" in below and columns:
            columns[-1] = replace(columns[-1], quality=column.index)
        if "均質番号" in below:  # it closes the columns of its element
            columns = [replace(c, homogeneity=c.homogeneity or column.index) if c.name == name else c for c in columns]
        if "時分" in below:
            name = f"{name} 時分"
            unit = ""
        elif "風向" in below:
            name = f"{name} 風向"
            unit = ""
        is_flag = bool(below & {"品質情報", "均質番号", "現象なし情報"})
        columns.append(FileColumn(column.index, name, column.holds, unit, ignored=is_flag))
    return replace(layout, columns=tuple(columns), format=JMA)
