from __future__ import annotations

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from windload.cli.options import JsonOption


def command(
    example: Annotated[str | None, typer.Argument(help="The example to copy. Leave it out to list them.")] = None,
    file: Annotated[Path | None, typer.Argument(help="The file to write. [default: EXAMPLE.toml]")] = None,
    as_json: JsonOption = False,
) -> None:
    """Write an example case file to start from."""
    from windload.core.errors import InputError
    from windload.core.json import json_text
    from windload.formats.output import write_files
    from windload.study import examples

    if example is None:
        titles = examples.example_titles()
        listing = "".join(f"{name:<{max(map(len, titles))}}  {title}\n" for name, title in titles.items())
        sys.stdout.write(json_text({"examples": titles, "notices": []}) if as_json else listing)
        return
    text = examples.example(example)
    name = example.removesuffix(".toml") + ".toml"
    path = file / name if file and file.is_dir() else file or Path(name)
    contents = {path: text.encode()}
    for data_name, content in examples.example_data(text).items():
        beside = path.with_name(data_name)
        if not (beside.is_file() and beside.read_bytes() == content):
            contents[beside] = content
    for taken in filter(Path.exists, contents):
        raise InputError("this file exists and will not be overwritten; give another name or folder", file=str(taken))
    write_files(contents)
    done = f"Wrote {path}. Next: windload run {shlex.quote(str(path))}\n"
    sys.stdout.write(json_text({"file": str(path), "notices": []}) if as_json else done)
