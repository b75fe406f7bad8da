"""MoorDyn input files, versions 1 and 2: the lines that run from anchors to one vessel. Plain SI."""

from __future__ import annotations

import cmath
import math
import re
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from windload.core.errors import InputError, Problem
from windload.core.notices import notify
from windload.core.text import Text
from windload.core.units import GRAVITY
from windload.formats.decoding import decode

SEA_WATER = 1025.0
LARGEST_FILE = 2_000_000
_SECTIONS = {
    "types": "LINE TYPES|LINE DICTIONARY",
    "rod types": "ROD TYPES|ROD DICTIONARY",
    "points": "POINTS|POINT LIST|POINT PROPERTIES|CONNECTION PROPERTIES|NODE PROPERTIES|CONNECTS",
    "lines": "LINES|LINE LIST|LINE PROPERTIES",
    "options": "SOLVER OPTIONS|OPTIONS",
    "bodies": "BODIES|BODY LIST|BODY PROPERTIES",
    "rods": "RODS|ROD LIST|ROD PROPERTIES",
    "failures": "FAILURES?",
    "line controls": "CONTROL",
    "external loads": "EXTERNAL LOADS",
}
_UNSUPPORTED = ("rods", "failures", "line controls", "external loads")
_ROLES = {
    **dict.fromkeys(("fixed", "fix", "anchor"), "anchor"),
    **dict.fromkeys(("vessel", "ves", "coupled", "cpld", "fairlead", "turbine1", "t1"), "fairlead"),
    **dict.fromkeys(("free", "connect", "con", "point"), "joint"),
}
_MOVING_BODIES = ("coupled", "cpld", "vessel", "ves", "free")
_OPTIONS = {
    **dict.fromkeys(("g", "gravity"), "gravity"),
    **dict.fromkeys(("rho", "rhow", "wtrdnsty"), "density"),
    **dict.fromkeys(("wtrdpth", "depth", "wtrdepth"), "depth"),
}


class FileSegment(NamedTuple):
    """`weight` is per length, and `clump` that of the joint at its upper end; both in water."""

    type_name: str
    length: float
    weight: float
    axial_stiffness: float
    clump: float


@dataclass(frozen=True)
class FileLine:
    """`segments` run from the anchor up. The name is the file's number for the one at the fairlead."""

    name: str
    fairlead: tuple[float, float, float]
    anchor: tuple[float, float, float]
    segments: tuple[FileSegment, ...]


class _FileRow(NamedTuple):
    line: int
    cells: list[str]


class _Point(NamedTuple):
    line: int
    role: str
    place: tuple[float, float, float]
    weight: float


def read_moordyn(content: bytes, name: str) -> tuple[FileLine, ...]:
    """The file's lines, with segments that meet at free points joined. All of a section's faults come at once."""
    if len(content) > LARGEST_FILE:
        raise InputError(f"the file is larger than the limit of {LARGEST_FILE / 1e6:g} MB", file=name)
    return _Reader(decode(content, name), name).lines()


class _Reader:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.problems: list[Problem] = []
        self.rows: dict[str, list[_FileRow]] = defaultdict(list)
        self.headers: dict[str, list[str]] = {}
        self._split(text)
        for section, title in (("types", "LINE TYPES"), ("points", "POINTS"), ("lines", "LINES")):
            if not self.rows[section]:
                self.refuse(None, f"no {title} section with rows was found; is this a MoorDyn input file?")
        for section in _UNSUPPORTED:
            if self.rows[section]:
                self.refuse(
                    self.rows[section][0].line, f"{section} are not supported: only lines from anchors to one vessel"
                )
        self._stop_if_faulty()
        self.options = {"gravity": GRAVITY, "density": SEA_WATER} | self._options()

    def refuse(self, line: int | None, message: str) -> None:
        self.problems.append(Problem(message, file=self.name, line=line))

    def _stop_if_faulty(self) -> None:
        if self.problems:
            raise InputError(self.problems[:20])

    def _split(self, text: str) -> None:
        section = ""
        for number, line in enumerate(text.split("\n"), start=1):
            cells = re.split("[#!]", line)[0].replace(",", " ").split()
            if line.lstrip().startswith("---"):
                title = " ".join(line.upper().replace("-", " ").split())
                section = next((key for key, words in _SECTIONS.items() if re.match(rf"({words})\b", title)), "")
            elif not cells or not section or cells[0].startswith("("):
                continue
            elif section == "options":
                self.rows[section].append(_FileRow(number, cells))
            elif section in self.headers or (len(cells) > 3 and sum(_is_number(cell) for cell in cells) > 2):
                self.headers.setdefault(section, [])
                self.rows[section].append(_FileRow(number, cells))
            elif not cells[0].isdigit():  # version 1 counts its rows first
                self.headers[section] = [cell.lower() for cell in cells]

    def _numbers(self, row: _FileRow, columns: dict[str, int]) -> list[float]:
        numbers = []
        for title, column in columns.items():
            cell = row.cells[column] if column < len(row.cells) else ""
            if not _is_number(cell):
                cure = "; non-linear and viscoelastic stiffness are not supported" if title == "EA" and cell else ""
                self.refuse(row.line, f'{title} must be a number, but found "{cell[:40]}"{cure}')
            numbers.append(_number(cell) if _is_number(cell) else math.nan)
        return numbers

    def _options(self) -> dict[str, float]:
        options = {}
        for row in self.rows["options"]:
            key = row.cells[1].lower() if len(row.cells) > 1 else ""
            is_set = not _is_number(row.cells[0]) or _number(row.cells[0]) != 0
            if key in ("seafloorfile", "bathymetry") or (_OPTIONS.get(key) == "depth" and not _is_number(row.cells[0])):
                self.refuse(row.line, "a bathymetry file is not supported: the seabed is flat")
            elif key in _OPTIONS and is_set:
                options[_OPTIONS[key]] = abs(self._numbers(row, {row.cells[1]: 0})[0])
            elif is_set and key in ("frictioncoefficient", "mu_kt", "mu_ka", "currents", "wavekin", "waterkin"):
                text = Text("Seabed friction, current and waves set in {file} are not used.", file=self.name)
                notify("moordyn-ignored", text)
        return options

    def _types(self) -> dict[str, tuple[float, float]]:
        types: dict[str, tuple[float, float]] = {}
        used = {cell for row in self.rows["lines"] for cell in row.cells[1:2]}
        header = self.headers["types"]
        for row in (row for row in self.rows["types"] if row.cells[0] in used):
            diameter, mass, stiffness = self._numbers(row, {"Diam": 1, "MassDen": 2, "EA": 3})
            weight = (mass - self.options["density"] * math.pi / 4 * diameter**2) * self.options["gravity"]
            if row.cells[0] in types:
                self.refuse(row.line, f'the line type "{row.cells[0]}" is given twice')
            if weight < 1e-3:
                self.refuse(row.line, f'"{row.cells[0]}" does not sink: buoyant lines are not supported')
            if stiffness < 1 or diameter < 0:
                self.refuse(row.line, "EA and Diam must be above zero")
            if "ei" in header and self._numbers(row, {"EI": header.index("ei")})[0] > 0:
                notify("moordyn-ignored", Text("The bending stiffness in {file} is not used.", file=self.name))
            types[row.cells[0]] = (weight, stiffness)
        return types

    def _body(self) -> tuple[complex, float, complex]:
        """The vessel's place in plan, its height and its turn, where the file gives it as a body."""
        if not (rows := self.rows["bodies"]):
            return 0, 0, 1
        x, y, z, roll, pitch, yaw = self._numbers(rows[0], {"X0": 2, "Y0": 3, "Z0": 4, "r0": 5, "p0": 6, "y0": 7})
        if len(rows) > 1 or "".join(rows[0].cells[1:2]).lower() not in _MOVING_BODIES:
            self.refuse(rows[-1].line, "several bodies, and fixed or pinned ones, are not supported: only one vessel")
        elif math.hypot(roll, pitch) > 0.1:
            self.refuse(rows[0].line, "a body with roll or pitch is not supported")
        self._stop_if_faulty()
        return complex(x, y), z, cmath.rect(1, math.radians(yaw))

    def _points(self) -> dict[str, _Point]:
        """In the vessel's own axes, but with z from still water."""
        points: dict[str, _Point] = {}
        header = self.headers["points"]
        origin, height, turn = self._body()
        forces = {title.upper(): header.index(title) for title in ("fx", "fy", "fz") if title in header}
        for row in self.rows["points"]:
            word = "".join(row.cells[1:2])
            is_on_body = bool(self.rows["bodies"]) and word.lower() in ("body1", "b1")
            role = "fairlead" if is_on_body else _ROLES.get(word.lower(), "")
            if not role:
                self.refuse(row.line, f'points of type "{word}" are not supported: only Fixed, Vessel, Coupled or Free')
            if "depth" in self.options and "".join(row.cells[4:5]).lower() in ("seabed", "depth"):
                row.cells[4] = str(-self.options["depth"])
            x, y, z, mass, volume, *force = self._numbers(row, {"X": 2, "Y": 3, "Z": 4, "M": 5, "V": 6} | forces)
            weight = (mass - self.options["density"] * volume) * self.options["gravity"]
            if role == "joint" and weight < 0:
                self.refuse(row.line, "this point floats: buoys are not supported")
            if role == "joint" and any(force):
                self.refuse(row.line, "forces on a point are not supported")
            if role == "anchor" and abs(z + self.options.get("depth", -z)) > 0.5:
                self.refuse(row.line, "this fixed point is not on the seabed: anchors off the seabed are not supported")
            if row.cells[0] in points:
                self.refuse(row.line, f"point {row.cells[0]} is given twice")
            plan = complex(x, y) if is_on_body else (complex(x, y) - origin) / turn
            points[row.cells[0]] = _Point(row.line, role, (plan.real, plan.imag, z + height * is_on_body), weight)
        return points

    def lines(self) -> tuple[FileLine, ...]:
        types = self._types()
        points = self._points()
        header = self.headers["lines"]
        if not header:
            self.refuse(self.rows["lines"][0].line, "the lines need their row of column names, which tells the version")
        self._stop_if_faulty()
        # Version 1 has the length before the ends, and version 2 after them.
        length_at = next((index for index, title in enumerate(header) if "len" in title), 4)
        ends_at = slice(4, 6) if length_at == 2 else slice(2, 4)
        attached: dict[str, list[tuple[_FileRow, str, float]]] = defaultdict(list)
        for row in self.rows["lines"]:
            (length,) = self._numbers(row, {"UnstrLen": length_at})
            ends = row.cells[ends_at]
            if length < 0.01:
                self.refuse(row.line, "the length must be at least 0.01 m")
            if len(ends) < 2 or not set(ends) <= points.keys():
                self.refuse(row.line, f"its ends ({', '.join(ends)}) must both be numbers of points")
            elif row.cells[1] not in types:
                self.refuse(row.line, f'the line type "{row.cells[1]}" is not listed')
            else:
                attached[ends[0]].append((row, ends[1], length))
                attached[ends[1]].append((row, ends[0], length))
        for key, meeting in attached.items():
            if points[key].role == "joint" and len(meeting) != 2:
                self.refuse(
                    points[key].line, f"{len(meeting)} lines meet here: bridles and loose ends are not supported"
                )
        self._stop_if_faulty()
        by_file_line = {}
        unreached = {row.line for row in self.rows["lines"]}
        for start in (key for key in attached if points[key].role == "anchor"):
            for row, end, length in attached[start]:
                segments = []
                while True:
                    is_joint = points[end].role == "joint"
                    unreached.discard(row.line)
                    segments.append(
                        FileSegment(row.cells[1], length, *types[row.cells[1]], points[end].weight * is_joint)
                    )
                    if not is_joint:
                        break
                    row, end, length = next(other for other in attached[end] if other[0] is not row)
                if points[end].role != "fairlead":
                    self.refuse(row.line, "this line joins two anchors, and does not hold the vessel")
                by_file_line[row.line] = FileLine(
                    f"line {row.cells[0]}", points[end].place, points[start].place, tuple(segments)
                )
        for line in sorted(unreached):
            self.refuse(line, "this line reaches no anchor: shared lines and those between fairleads are not supported")
        self._stop_if_faulty()
        return tuple(by_file_line[line] for line in sorted(by_file_line))


def _number(cell: str) -> float:
    return float(cell.lower().replace("d", "e"))  # Fortran's double precision


def _is_number(cell: str) -> bool:
    try:
        return abs(_number(cell)) < 1e15
    except ValueError:
        return False
