"""What the Verification chapter adds to a report, beside the rest of that report.

Times are processor times, each from a fresh process: rows are cached once computed, and a user's run has no cache.
"""

from __future__ import annotations

import subprocess
import sys
import time
from dataclasses import replace

from harness import ROOT, finish, target

# A body, a moored ship, a mast, a case with codes, a turbulence box and simulated storms.
EXAMPLES = ("tank", "tanker", "chimney", "codes", "box", "storms")
ROUNDS = 3


def times_of(example: str) -> tuple[float, float, float]:
    """Of the chapter's rows, of its pages, and of the whole report from the start of this process."""
    import windload
    from windload.core.text import Style
    from windload.render.chapters import chapters_of
    from windload.render.document import Document
    from windload.render.evidence import evidence
    from windload.render.outputs import document_files, report_files
    from windload.render.report import report

    def layout_time(document: Document) -> float:
        start = time.process_time()
        document_files(document, Style(), "report")
        return time.process_time() - start

    result = windload.run(windload.load_case(ROOT / f"examples/{example}.toml"))
    chapters = chapters_of(result)
    start = time.process_time()
    section, _ = evidence(result)
    rows = time.process_time() - start
    report_files(result, chapters, Style())
    whole = time.process_time()
    # The chapter is laid out alone, since its share is less than the scatter between two layouts of a whole report.
    empty = replace(report(result, chapters), summary=[], notices=[], sections=[])
    alone = replace(empty, sections=[section])
    with_chapter = min(layout_time(alone) for _ in range(ROUNDS))
    without = min(layout_time(empty) for _ in range(ROUNDS))
    return rows, with_chapter - without, whole


def fresh_times(example: str) -> list[float]:
    printed = subprocess.run([sys.executable, __file__, example], capture_output=True, text=True, check=True).stdout
    return [float(number) for number in printed.split()]


def main() -> None:
    for example in EXAMPLES:
        rounds = [fresh_times(example) for _ in range(ROUNDS)]
        rows, pages, whole = map(min, zip(*rounds, strict=True))
        chapter = rows + pages
        rest = whole - chapter
        note = f"rows {rows:.2f} s and pages {pages:.2f} s / {rest:.2f} s"
        target(f"{example}: Verification chapter / rest of the report", chapter / rest, most=0.1, note=note)
    finish()


if __name__ == "__main__":
    if sys.argv[1:]:
        print(*times_of(sys.argv[1]))
    else:
        main()
