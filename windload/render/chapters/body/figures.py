"""A body in plan and elevation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from windload.core.text import Text
from windload.core.units import ANGLE, LENGTH, Array
from windload.render.figures import ACCENT, DARK, MUTED, PALE, Canvas
from windload.structures.body.inputs import Body
from windload.structures.body.parts import AnyPart, PointArea, plan_outline
from windload.wind.directions import downwind

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_NUMBERED = 20


def _side_outline(part: AnyPart) -> Array:
    if isinstance(part, PointArea):
        return np.array([[part.x, part.height]])
    aft, fore = np.sort(plan_outline(part)[:, 0])[[0, -1]]
    return np.array([[aft, part.bottom], [fore, part.bottom], [fore, part.top], [aft, part.top]])


def draw_body(body: Body, direction: float, canvas: Canvas) -> None:
    plan, side = canvas.panels(2)
    plans = [canvas.scaled(plan_outline(part), LENGTH) for part in body.parts]
    sides = [canvas.scaled(_side_outline(part), LENGTH) for part in body.parts]
    corners = np.concatenate(plans)
    centre = (corners.min(axis=0) + corners.max(axis=0)) / 2
    size = max(np.ptp(corners, axis=0).max(), canvas.scaled(body.top, LENGTH) / 2)
    _draw_outlines(plan, plans, np.argsort([outline[:, 1].max() for outline in sides], kind="stable"), size)
    _draw_outlines(side, sides, np.argsort([-outline[:, 1].min() for outline in plans], kind="stable"), size)
    side.axhline(0, color=MUTED, linewidth=0.8)

    along = np.array(downwind(direction, body.heading))
    head = centre - along * (((centre - corners) @ along).max() + 0.03 * size)
    tail = head - along * 0.2 * size
    plan.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": ACCENT, "linewidth": 1.5})
    plan.update_datalim([tail])
    plan.set_title(canvas.text(Text("Plan, with wind from {direction}", direction=ANGLE(direction))), loc="left")
    side.set_title(canvas.text(Text("Elevation")), loc="left")
    for axes, upward in ((plan, "y"), (side, "z")):
        axes.set(xlabel=canvas.label("x", LENGTH), ylabel=canvas.label(upward, LENGTH))
        axes.set_aspect("equal", adjustable="datalim")
        axes.autoscale_view()
        axes.locator_params(nbins=6)


def _draw_outlines(axes: Axes, outlines: list[Array], back_to_front: Iterable[int], size: float) -> None:
    from matplotlib.collections import PolyCollection

    solids = [outlines[index] for index in back_to_front if len(outlines[index]) > 1]
    axes.add_collection(PolyCollection(solids, facecolors=[(PALE, 0.7)], edgecolors=DARK, linewidths=0.7))
    if points := [outline[0] for outline in outlines if len(outline) == 1]:
        axes.plot(*np.transpose(points), "D", color=DARK)
    # Small parts choose their place first; a number that would overlap another moves to a corner, or is left out.
    placed: list[Array] = []
    numbered = list(enumerate(outlines, start=1)) if len(outlines) <= MOST_NUMBERED else []
    for number, outline in sorted(numbered, key=lambda item: np.ptp(item[1], axis=0).prod()):
        middle = outline.mean(axis=0)
        if np.ptp(outline, axis=0).min() < 0.04 * size:
            places = [np.array([outline[:, 0].max() + 0.035 * size, middle[1]])]
        else:
            places = [middle, *(middle + 0.75 * (corner - middle) for corner in outline)]
        for place in places:
            if all(np.hypot(*(place - other)) > 0.06 * size for other in placed):
                axes.text(place[0], place[1], str(number), ha="center", va="center", fontsize=6.5)
                axes.update_datalim([place])
                placed.append(place)
                break
