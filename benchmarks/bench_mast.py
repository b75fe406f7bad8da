"""A mast of 100 elements and 6 modes, beside a direct solve of the same beam at every frequency."""

import sys

from harness import ROOT, best_times, finish, target

import windload
from windload.verification.solutions.cantilever import UniformCantilever
from windload.verification.solutions.textbook_wind import TextbookWind

sys.path.insert(0, str(ROOT / "tests"))
from mast_support import TABLE, mast
from support import wind

case = windload.Case(wind=wind(), structure=mast(TABLE | {"circular": True}, second_order=False))
beam = UniformCantilever(length=60, mass=500, bending_stiffness=8e9, drag_width=1.4, damping=0.005)


def direct_tip_std() -> float:
    """The same beam in the same wind, solved at every frequency of an even grid in ln f."""
    return beam.spectra(TextbookWind(), (1e-4, 15), step=0.01, elements=100).tip_deflection.std


tower = windload.load_case(ROOT / "examples/lattice-tower.toml")

ours, direct, all_round = best_times(lambda: windload.run(case), direct_tip_std, lambda: windload.run(tower), rounds=3)
difference = windload.run(case).governing.mast.tip_std.magnitude / direct_tip_std() - 1
target(
    "100 elements and 6 modes, seconds", ours, most=0.5, note=f"direct solve {direct:.3g} s, {direct / ours:.0f} times"
)
target("tip sigma against the direct solve, per cent", 100 * abs(difference), most=0.5)
target("the lattice tower from 24 directions, seconds", all_round, most=0.5)
finish()
