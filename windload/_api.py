"""Where each public name lives."""

# ruff: noqa: F401
from windload.core.errors import InputError, WindloadError
from windload.core.notices import NoticeWarning
from windload.mooring.inputs import Mooring, WaveMotion
from windload.mooring.members import Fender, MooringLine, Rope, Segment
from windload.mooring.steady_action import SteadyLoad
from windload.records.analyser import RealTimeAnalyser
from windload.records.api import analyse_climate, analyse_extremes, analyse_record, follow_record
from windload.records.case_input import Measured, MeasuredRecord, MeasuredSpeed
from windload.render.measured.outputs import write_analysis
from windload.render.outputs import write_outputs
from windload.render.simulated_files import write_field, write_histories
from windload.structures.body.inputs import Body, ModuRule
from windload.structures.body.parts import Box, Cylinder, Lattice, PointArea
from windload.structures.mast.inputs import Mast
from windload.structures.mast.options import Foundation, MastLimits, MastMode, VortexOptions
from windload.structures.mast.sections import LatticeSection, LineAttachment, PointAttachment, TableSection, TubeSection
from windload.structures.ship.blendermann import Blendermann
from windload.structures.ship.fujiwara import Fujiwara
from windload.structures.ship.inputs import Ship
from windload.structures.ship.isherwood import Isherwood
from windload.structures.ship.wind_tunnel import WindTunnel
from windload.study.answers import Answer as Answer
from windload.study.case import Case, case_schema
from windload.study.diff import diff
from windload.study.examples import example
from windload.study.field_stage import read_bts, simulate
from windload.study.load import load_case
from windload.study.load_histories import simulate_loads, simulation_cost
from windload.study.project import Project
from windload.study.result import Result
from windload.study.run import run
from windload.study.saved import load_saved_case
from windload.study.time_inputs import TimeDomain
from windload.sweeps.result import Sweep
from windload.sweeps.run import sweep
from windload.verification.verify import verify
from windload.wind.api1993 import Api1993Gust, Api1993Spectrum, Api1993Turbulence
from windload.wind.coherence import ExponentialCoherence, FullCoherence, KondoCoherence
from windload.wind.directions import DirectionSweep
from windload.wind.dnv import DnvGust, DnvProfile
from windload.wind.drag_spectra import HarrisDragSpectrum, OchiShinSpectrum, SimiuLeighSpectrum
from windload.wind.durst import DurstGust
from windload.wind.froya import FroyaCoherence, FroyaGust, FroyaProfile, FroyaTurbulence, NpdSpectrum
from windload.wind.gusts import FixedGust, SpectralGust
from windload.wind.iec import (
    IecCoherence,
    IecExtremeTurbulence,
    IecKaimalSpectrum,
    IecNormalTurbulence,
    IecStormTurbulence,
)
from windload.wind.length_spectra import DnvKaimalSpectrum, HarrisSpectrum, VonKarmanSpectrum
from windload.wind.profiles import CharnockProfile, LogProfile, PowerProfile
from windload.wind.scales import KondoScales, SpectralScales
from windload.wind.spectra import DavenportSpectrum, HinoSpectrum
from windload.wind.surface_layer import BeaufortScale, SurfaceLayer
from windload.wind.tables import TableProfile, TableSpectrum
from windload.wind.turbulence import IntensityTurbulence, SurfaceDragTurbulence
from windload.wind.turning import EkmanProfile, IshizakiProfile
from windload.wind.wind import Wind
from windload.windfields.inputs import FieldLayout, FieldPoint
from windload.windfields.windfield import WindField
