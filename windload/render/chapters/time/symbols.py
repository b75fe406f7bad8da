"""The symbols of the time domain's chapter."""

from __future__ import annotations

from windload.core.text import Text
from windload.render.document import Glossary

STORMS: Glossary = {
    "N": Text("Number of simulated storms"),
    "e": Text("Standard error of the mean of the maxima"),
}
