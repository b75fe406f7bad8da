"""A mast of 100 elements and 6 modes, beside a direct solve of the same beam at every frequency."""

import sys

from harness import ROOT, best_times, finish, target

import windload
from windload.dynamics.buffeting import resonance_rule
from windload.structures.mast.along_wind import modal_system
from windload.structures.mast.loads import MastLoads
from windload.structures.mast.mesh import MastMesh
from windload.structures.mast.modes import mast_model

sys.path.insert(0, str(ROOT / "tests"))
from mast_support import TABLE, direct_response, mast
from support import wind

case = windload.Case(wind=wind(), structure=mast(TABLE | {"circular": True}, second_order=False))
mesh = MastMesh.of(case.structure)
flow = case.wind.flow
# The baseline is given the product's own frequencies, over the band that matters, so that it wastes none.
rule = resonance_rule((1e-4, 100), modal_system(mast_model(mesh).modal, MastLoads(mesh, flow), 0.0), 1.0, 1)
tower = windload.load_case(ROOT / "examples/lattice-tower.toml")

ours, direct, all_round = best_times(
    lambda: windload.run(case), lambda: direct_response(flow, *rule, count=100), lambda: windload.run(tower), rounds=3
)
difference = windload.run(case).governing.mast.tip_std.magnitude / direct_response(flow, *rule, count=100)[0] - 1
target(
    "100 elements and 6 modes, seconds", ours, most=0.5, note=f"direct solve {direct:.3g} s, {direct / ours:.0f} times"
)
target("tip sigma against the direct solve, per cent", 100 * abs(difference), most=0.5)
target("the lattice tower from 24 directions, seconds", all_round, most=0.5)
finish()
