"""An action from outside the package: a tug that pulls ahead on a soft line, and less as the body gathers way."""

import numpy as np

from windload.core.steps import Step
from windload.core.text import Text
from windload.mooring.actions import Action, ActionTable
from windload.mooring.axes import SURGE
from windload.mooring.members import Force
from windload.study.extensions import register_action

LINE_STIFFNESS = 5e4  # N/m
SLIP = 3e5  # N s/m


class Tug(ActionTable):
    pull: Force

    def action(self, body):
        return TugAction(self.pull)


class TugAction(Action):
    def __init__(self, pull):
        self.pull = pull

    def force(self, cases, position, velocity):
        force = np.zeros_like(position)
        force[:, SURGE] = self.pull - LINE_STIFFNESS * position[:, SURGE] - SLIP * velocity[:, SURGE]
        return force

    def steps(self):
        return [Step(Text("Pull of the tug"), "P_t", self.pull, method=Text("as given"))]


register_action("tug", Tug)
