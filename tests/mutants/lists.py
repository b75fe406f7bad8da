"""The mutants of this folder's TOML files."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parent
ROOT = FOLDER.parents[1]


@dataclass(frozen=True, kw_only=True)
class Mutant:
    """`old` becomes `new` in `file`. Each module of `rows` must then fail, and so must pytest with `tests`."""

    subject: str  # the name of its list
    error: str
    file: str
    old: str
    new: str
    rows: list[str]
    tests: list[str]

    def matches(self, words):
        """Whether its list, file or error has any of these words, if any are given."""
        names = f"{self.subject}.toml {self.file} {self.error}".lower()
        return not words or any(word.lower() in names for word in words)

    def put_into(self, tree):
        path = tree / self.file
        text = path.read_text(encoding="utf-8")
        if (count := text.count(self.old)) != 1:
            raise ValueError(f"its old text is in {self.file} {count} times")
        path.write_text(text.replace(self.old, self.new), encoding="utf-8")
        # Python trusts compiled code whose source has the same size and the same second.
        for compiled in path.parent.glob(f"__pycache__/{path.stem}.*.pyc"):
            compiled.unlink()


def listed_mutants():
    return [
        Mutant(subject=path.stem, **keys)
        for path in sorted(FOLDER.glob("*.toml"))
        for keys in tomllib.loads(path.read_text(encoding="utf-8"))["mutant"]
    ]
