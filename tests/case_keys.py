"""The tables of a case file, read from its schema. Run this file to rewrite docs/case-keys.md."""

import json
from dataclasses import dataclass
from pathlib import Path

import windload

PAGE = Path(__file__).parents[1] / "docs" / "case-keys.md"
_INTRODUCTION = """\
# Case keys

Every table and key of a [case file](case-file.md), with its type and (default). The linked pages say what they mean.
`python tests/case_keys.py` writes this page from the schema.

A unit stands for a quantity in any unit of that kind, and square brackets for a list. An optional key with no default
here is either unused when left out, or has one that depends on other keys. Some are needed all the same, such as
the wind's `speed` and `height` unless they are measured.
"""
# The pages that explain a table and those within it. The longest match wins, and its first page is the one linked.
_TOPICS = {
    "": ["case-file"],
    "project": ["reports"],
    "measured.speed": ["measured", "data-files"],
    "measured.record": ["measured", "data-files"],
    "measured": ["measured"],
    "wind": ["case-file"],
    **{f"wind.{role}": ["models"] for role in ("profile", "turbulence", "gust", "spectrum", "coherence")},
    "structure:mast": ["masts"],
    "structure:body": ["loads"],
    "structure:ship": ["ships"],
    "mooring": ["moorings"],
    "codes": ["codes"],
    "answers": ["verdict"],
    "field": ["wind-fields"],
    "simulation": ["time-domain"],
}
_PLAIN_TYPES = {"string": "text", "integer": "integer", "boolean": "true or false"}


@dataclass(frozen=True)
class Key:
    name: str
    type: str
    required: bool
    default: str | None
    choices: tuple[str, ...]


@dataclass(frozen=True)
class CaseTable:
    path: str
    variant: tuple[str, str] | None
    """The key and value that select it, such as ("model", "power")."""
    keys: tuple[Key, ...]
    pages: list[str]


def _options(node):
    inner = node.get("anyOf") or node.get("oneOf")
    return [one for each in inner for one in _options(each)] if inner else [] if node.get("type") == "null" else [node]


def _leaves(node):
    """The options of a node and of its items."""
    for option in _options(node):
        if option.get("type") == "array":
            for item in option.get("prefixItems") or [option["items"]]:
                yield from _leaves(item)
        else:
            yield option


def _choices(option):
    return option.get("enum") or ([option["const"]] if "const" in option else [])


def _one_type(option):
    if "$ref" in option:
        return "table"
    if _choices(option):
        return " or ".join(f"`{choice}`" for choice in _choices(option))
    if option["type"] == "array":
        return f"\\[{', '.join(_type(item) for item in option.get('prefixItems') or [option['items']])}\\]"
    if option.get("format") == "quantity":
        unit = option["examples"][0].split(" ", 1)[1]
        return "s" if unit == "min" else unit  # "min" would read as a minimum
    if "number" in option["type"]:
        return "number"
    return "file" if option.get("format") == "file" else _PLAIN_TYPES[option["type"]]


def _type(node):
    return " or ".join(dict.fromkeys(map(_one_type, _options(node))))


def _key(name, node, required):
    given = node.get("default")
    default = None if required or given in (None, []) or isinstance(given, dict) else json.dumps(given).strip('"')
    choices = tuple(str(choice) for leaf in _leaves(node) for choice in _choices(leaf))
    return Key(name, _type(node), required, default, choices)


def case_tables():
    schema = windload.case_schema()

    def walk(table, path, topic):
        nodes = dict(table["properties"])
        variant = next(((name, node["const"]) for name, node in nodes.items() if "const" in node), None)
        if variant:
            del nodes[variant[0]]
        pages = _TOPICS.get(f"{path}:{variant[1]}" if path == "structure" else path, topic)
        keys = tuple(_key(name, node, name in table.get("required", ())) for name, node in nodes.items())
        yield CaseTable(path, variant, keys, pages)
        for name, node in nodes.items():
            for leaf in _leaves(node):
                if "$ref" in leaf:
                    yield from walk(schema["$defs"][leaf["$ref"].split("/")[-1]], f"{path}.{name}".lstrip("."), pages)

    return list(walk(schema, "", None))


def _cell(keys):
    return "<br>".join(f"`{key.name}`: {key.type}" + (f" ({key.default})" if key.default else "") for key in keys)


def reference():
    lines, section = [_INTRODUCTION.rstrip()], None
    for table in case_tables():
        top = table.path.split(".")[0]
        if top != section or table.path in ("structure", "codes"):
            section, title = top, f"`{top}`" if top else "Top level"
            lines += ["", f"## {title}" + (f": `{table.variant[1]}`" if table.variant else ""), ""]
            lines += ["| Table | Required | Optional |", "|---|---|---|"]
        name = f"[{f'`{table.path}`' if table.path else 'the file'}]({table.pages[0]}.md)"
        variant = '<br>`{} = "{}"`'.format(*table.variant) if table.variant else ""
        required, optional = (_cell(key for key in table.keys if key.required is wanted) for wanted in (True, False))
        lines.append(f"| {name}{variant} | {required} | {optional} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
