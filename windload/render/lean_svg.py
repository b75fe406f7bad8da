"""matplotlib's SVG, rewritten to draw the same with far less to parse. WeasyPrint's time goes by the node."""

from __future__ import annotations

import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from windload.render import fonts

GRID_COLOUR = "#e3e3e3"
_FAMILY = f"'{fonts.SANS}', '{fonts.JAPANESE}', Verdana, sans-serif"


def lean(markup: str) -> str:
    # A character that XML forbids can only have come from a label.
    root = ElementTree.fromstring(re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "\ufffd", markup))
    _simplify(root)
    root.attrib |= {"xmlns": "http://www.w3.org/2000/svg", "font-family": _FAMILY, "stroke-linejoin": "round"}
    return ElementTree.tostring(root, encoding="unicode")


def _simplify(node: Element) -> None:
    node.tag = node.tag.rpartition("}")[2]
    node.tail = None
    node.text = node.text if node.tag in ("text", "tspan") else None
    attributes = {name.rpartition("}")[2]: value for name, value in node.attrib.items()}
    for declaration in filter(str.strip, attributes.pop("style", "").split(";")):
        name, _, value = declaration.partition(":")
        attributes[name.strip()] = value.strip()
    attributes.pop("font-family", None)
    if attributes.get("transform", "").startswith("rotate(-0 "):
        del attributes["transform"]
    if attributes.get("stroke") == GRID_COLOUR:
        attributes.pop("clip-path", None)
    if node.tag == "g":
        attributes.pop("id", None)
    node.attrib = attributes
    children = []
    for child in node:
        _simplify(child)
        children += list(child) if child.tag == "g" and not child.attrib else [child]
    node[:] = _with_one_grid([child for child in children if child.tag not in ("style", "metadata")])


def _with_one_grid(children: list[Element]) -> list[Element]:
    """Join the grid lines of a panel, which are parted only by their labels, into one path."""
    kept: list[Element] = []
    grid = None
    for child in children:
        is_grid = child.get("stroke") == GRID_COLOUR and child.tag == "path"
        if is_grid and grid is not None:
            grid.set("d", f"{grid.get('d')} {child.get('d')}")
            continue
        grid = child if is_grid else grid if child.tag == "text" else None
        kept.append(child)
    return kept
