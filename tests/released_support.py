"""What a release promises, as plain data: recorded once from the release, and taken again from this tree.

To pin a release, check it out and run `python tests/released_support.py`.
"""

import csv
import dataclasses
import gzip
import inspect
import json
import os
import shutil
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import pydantic
import typer
from web_support import serving

import windload
from windload.cli import application
from windload.web.app import create_app

PINS = Path(__file__).parent / "released"
CODE_MODULES = ("asce7_16", "asce7_22", "davenport", "en1991_1_4", "jp_1454")
EXAMPLE_WITH_PDF = "measured"  # its PDF embeds data files as well as results
_SAMPLED_ROWS = 12
_PLAIN_ROUTES = ("/v1/examples", "/v1/examples/measured", "/v1/limits", "/health")
# Inputs, which `python_interface` covers, and the plain-SI objects that the package computes and prints with.
_NOT_RESULTS = {"case", "workings", "shown_as", "flow", "clock"}

# Each runs in a copy of the pin's examples, with --json.
COMMANDS = {
    "schema": "schema",
    "models": "models",
    "verify": "verify",
    "new": "new",
    "new-example": "new box written.toml",
    "convert": "convert --speed 50kn --height 10m --averaging 1min --to-averaging 1h --preset iso-19901",
    "pressure-en": "pressure --code en1991-1-4 --speed 26m/s --terrain II --height 30m",
    "pressure-asce": "pressure --code asce7-22 --speed 115mph --terrain C --height 30m",
    "pressure-jp": "pressure --code jp-1454 --speed 34m/s --terrain III --height 30m",
    "record": "record synthetic-record.csv",
    "climate": "climate ../inputs/hourly-means.csv",
    "extremes": "extremes synthetic-annual-maxima.csv",
    "simulate-field": "simulate box.toml --out box.bts",
    "simulate-loads": "simulate tank.toml --out tank.csv",
    "diff-masts": "diff chimney.toml codes.toml",
    "diff-floaters": "diff dolphins.toml semisubmersible.toml",
    "sweep-mast": "sweep codes.toml --vary wind.speed=20:30:10m/s --keep mast.buckling_factor --workers 1",
    "sweep-floater": "sweep semisubmersible.toml --vary wind.speed=30:40:10m/s --workers 1",
}


def read_packed(path):
    return json.loads(gzip.decompress(path.read_bytes()))


def _write_packed(path, content):
    text = content if isinstance(content, str) else json.dumps(content)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(gzip.compress(text.encode(), mtime=0))


def working_copy(pin, folder):
    """The folder in which `COMMANDS` run."""
    for name in ("examples", "inputs"):
        shutil.copytree(pin / name, folder / name)
    return folder / "examples"


def sampled_tables(folder):
    """Of each CSV file in a folder: its number of rows, and every column at a few of them."""
    tables = {}
    for path in sorted(folder.glob("*.csv")):
        headings, *rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
        sample = rows[:: max(len(rows) // _SAMPLED_ROWS, 1)]
        columns = {heading: [_number_or_text(row[index]) for row in sample] for index, heading in enumerate(headings)}
        tables[path.name] = {"rows": len(rows), "columns": columns}
    return tables


def _number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def python_interface():
    """Each public name, with its parameters and, for a class, its members."""
    interface = {}
    for module in [windload, *(import_module(f"windload.codes.{name}") for name in CODE_MODULES)]:
        for name in module.__all__:
            interface[f"{module.__name__}.{name}"] = _described(getattr(module, name))
    return interface


def _described(public):
    if inspect.isclass(public):
        members = {name: _parameters(getattr(public, name, None)) for name in _member_names(public)}
        return {"parameters": _constructor(public), "members": members}
    return {"parameters": _parameters(public)}


def _member_names(kind):
    """Those that windload defines, and not pydantic or Python."""
    names = set()
    for base in kind.__mro__:
        if base.__module__.startswith("windload"):
            names |= {*vars(base), *vars(base).get("__annotations__", ())}
    return sorted(name for name in names if not name.startswith(("_", "model_")))


def _constructor(kind):
    if not issubclass(kind, pydantic.BaseModel):
        return _parameters(kind.__init__)
    return {name: {"required": field.is_required()} for name, field in kind.model_fields.items()}


def _parameters(function):
    if not (inspect.isfunction(function) or inspect.ismethod(function)):
        return {}
    described = {}
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        entry = {"required": parameter.default is parameter.empty and not is_variadic}
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            entry["position"] = position
        if isinstance(parameter.default, str | int | float):
            entry["default"] = parameter.default
        described[parameter.name] = entry
    return described


def result_attributes(holder, path="result"):
    """The dotted name of every attribute of a result, however deep."""
    names = set()
    if isinstance(holder, tuple):
        for item in holder:
            names |= result_attributes(item, f"{path}[]")
    elif isinstance(holder, dict):
        for key, item in holder.items():
            names |= result_attributes(item, f"{path}[{key}]")
    elif dataclasses.is_dataclass(holder):
        fields = {field.name for field in dataclasses.fields(holder)}
        for name in _member_names(type(holder)):
            names.add(f"{path}.{name}")
            if name in fields - _NOT_RESULTS:
                names |= result_attributes(getattr(holder, name), f"{path}.{name}")
    return names


def other_results():
    """What the public calls other than `run` give, by name. They are made in the folder of `working_copy`."""
    tank = windload.load_case("tank.toml")
    stronger = tank.replace(wind=tank.wind.replace(speed="60 m/s"))
    return {
        "analyse_climate": windload.analyse_climate("../inputs/hourly-means.csv"),
        "diff": windload.diff(tank, stronger),
        "simulate": windload.simulate(windload.load_case("box.toml")),
        "simulate_loads": windload.simulate_loads(tank),
        "simulation_cost": windload.simulation_cost(tank),
        "sweep": windload.sweep(tank, {"wind.speed": ["30 m/s"]}, workers=1),
        "verify": windload.verify(),
        "write_outputs": windload.write_outputs(windload.run(tank), "written", report=False),
    }


def command_line():
    """Each command's arguments in order, and its flags."""
    top = typer.main.get_command(application())
    described = {}
    for name, command in {"": top, **top.commands}.items():
        parameters = {}
        arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
        for position, argument in enumerate(arguments):
            parameters[f"argument {position + 1}"] = {"required": argument.required}
        for option in (parameter for parameter in command.params if parameter not in arguments):
            parameters |= {flag: {"required": option.required} for flag in option.opts}
        described[name] = {"parameters": parameters}
    return described


def routes():
    """Each documented route of the service, with its query and path parameters."""
    described = {}
    for path, methods in create_app().openapi()["paths"].items():
        for method, route in methods.items():
            parameters = {one["name"]: {"required": one["required"]} for one in route.get("parameters", ())}
            described[f"{method.upper()} {path}"] = {"parameters": parameters}
    return described


def service_answers(client):
    """The JSON of the routes whose answers no command prints."""
    answers = {route: client.get(route).json() for route in _PLAIN_ROUTES}
    answers["refusal"] = client.post("/v1/run", json={"format": 1}).json()
    return answers


def interface():
    return {"python": python_interface(), "commands": command_line(), "routes": routes()}


def _record(pin, scratch):
    root = Path(__file__).parents[1]
    shutil.copytree(root / "examples", pin / "examples", ignore=shutil.ignore_patterns("*.py", "__pycache__"))
    os.chdir(working_copy(pin, scratch))
    attributes = {}
    for path in sorted(Path().glob("*.toml")):
        result = windload.run(windload.load_case(path))
        folder = scratch / path.stem
        windload.write_outputs(result, folder, report=path.stem == EXAMPLE_WITH_PDF)
        _write_packed(pin / "results" / f"{path.stem}.json.gz", (folder / "results.json").read_text(encoding="utf-8"))
        _write_packed(pin / "tables" / f"{path.stem}.json.gz", sampled_tables(folder))
        attributes[path.stem] = sorted(result_attributes(result))
    attributes |= {name: sorted(result_attributes(result)) for name, result in other_results().items()}
    shutil.copy(scratch / EXAMPLE_WITH_PDF / "report.pdf", pin / "report.pdf")
    for name, command in COMMANDS.items():
        arguments = [sys.executable, "-m", "windload", *command.split(), "--json"]
        done = subprocess.run(arguments, capture_output=True, text=True, check=False)
        assert done.returncode in (0, 1), (command, done.stderr)
        _write_packed(pin / "commands" / f"{name}.json.gz", done.stdout)
    with serving(scratch) as client:
        _write_packed(pin / "service.json.gz", service_answers(client))
    _write_packed(pin / "attributes.json.gz", attributes)
    _write_packed(pin / "interface.json.gz", interface())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        _record(PINS.absolute() / windload.__version__, Path(folder))
