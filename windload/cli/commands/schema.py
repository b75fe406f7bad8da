from __future__ import annotations

import sys

from windload.cli.options import JsonOption


def command(as_json: JsonOption = False) -> None:
    """Print the JSON Schema of case files, for editors and other programs."""
    from windload.core.json import json_text
    from windload.study.case import case_schema

    sys.stdout.write(json_text(case_schema() | ({"notices": []} if as_json else {})))
