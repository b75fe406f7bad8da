"""The parts of the OpenAPI schema that FastAPI cannot infer, since bodies are read in the workers."""

from __future__ import annotations

import json
from typing import Any

from windload.study.case import case_schema


def _named(name: str) -> dict[str, str]:
    return {"$ref": f"#/components/schemas/{name}"}


def _object(required: list[str], **properties: Any) -> dict[str, Any]:
    return {"type": "object", "required": required, "properties": properties}


def _list(items: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": items}


_TEXT = {"type": "string"}
_NUMBER = {"type": "number"}
_FILE = {"type": "string", "format": "binary"}
_LOADS = ("direction", "mean_force", "design_force", "force_std", "mean_moment", "design_moment")
_OWN = {
    "Quantity": _object(["value", "unit"], value={"anyOf": [_NUMBER, _list(_NUMBER)]}, unit=_TEXT),
    "Results": _object(
        ["format", "title", "status", "checks", "notices", "directions", "input_hash"],
        format={"type": "integer"},
        title=_TEXT,
        status={"enum": ["pass", "fail", "unchecked"]},
        checks=_list(
            _object(["code", "passed"], code=_TEXT, name=_TEXT, utilisation=_NUMBER, passed={"type": "boolean"})
        ),
        unexamined=_list(_object(["code", "message", "cure"], code=_TEXT, name=_TEXT, message=_TEXT, cure=_TEXT)),
        notices=_list(_object(["code", "message"], code=_TEXT, message=_TEXT)),
        directions=_list(_object(list(_LOADS), **dict.fromkeys(_LOADS, _named("Quantity")))),
        input_hash=_TEXT,
    ),
    "Refusal": _object(
        ["code", "detail", "errors"],
        code=_TEXT,
        detail=_TEXT,
        errors=_list(_object(["message"], message=_TEXT, key=_TEXT, file=_TEXT, line={"type": "integer"})),
    ),
}

CASE_BODY = {
    "requestBody": {
        "required": True,
        "content": {
            "application/json": {"schema": _named("Case")},
            "application/toml": {"schema": _TEXT},
            "multipart/form-data": {"schema": _object(["case"], case=_FILE, files=_list(_FILE))},
        },
    }
}
RESULTS = {
    "description": "What `windload run --json` prints",
    "content": {"application/json": {"schema": _named("Results")}},
}
REPORT = {
    "description": "The report",
    "content": {"application/pdf": {"schema": _FILE}, "text/html": {"schema": _TEXT}},
}
REFUSALS: dict[int | str, dict[str, Any]] = {
    "4XX": {
        "description": "Bad input, or a limit passed",
        "content": {"application/json": {"schema": _named("Refusal")}},
    }
}


def completed(schema: dict[str, Any], *, has_token: bool) -> dict[str, Any]:
    case = json.loads(json.dumps(case_schema()).replace("#/$defs/", "#/components/schemas/"))
    del case["$schema"]
    components = schema.setdefault("components", {})
    components["schemas"] = components.get("schemas", {}) | case.pop("$defs") | {"Case": case} | _OWN
    if has_token:
        components["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        schema["security"] = [{"token": []}]
        schema["paths"]["/health"]["get"]["security"] = []
    return schema
