"""Each model against its published formula, written out here at other points than those of `verify`."""

from math import exp, log, pi, radians, sin, sqrt

import pytest
from pytest import approx
from support import wind

import windload
from windload.wind.conversion import convert
from windload.wind.scales import KondoScales
from windload.wind.surface_layer import SurfaceLayer


def preset(name, averaging="10 min", height="10 m", **models):
    return windload.Wind(speed="25 m/s", height=height, averaging=averaging, preset=name, **models)


def test_froya():
    flow = preset("iso-19901", "1 h").flow
    mean = 25 * (1 + 0.0573 * sqrt(1 + 0.15 * 25) * log(4))
    intensity = 0.06 * (1 + 0.043 * 25) * 4**-0.22
    assert (flow.mean_speed(40), flow.sigma(40)) == approx((mean, intensity * mean))
    assert flow.speed(40, 15) == approx(mean * (1 - 0.41 * intensity * log(15 / 3600)))
    x = 172 * 0.03 * 4 ** (2 / 3) * 2.5**-0.75
    assert flow.spectral_density(0.03, 40) == approx(320 * 2.5**2 * 4**0.45 / (1 + x**0.468) ** (5 / 3 / 0.468))
    assert flow.root_coherence(0.03, 0, 12, 40, 40) == approx(exp(-45 * 0.03**0.92 * 12 * 4**-0.4 / 25))


def test_iec():
    flow = preset("iec-61400-1", height="50 m", turbulence={"model": "iec-ntm", "category": "C"}).flow
    sigma = 0.12 * (0.75 * 25 + 5.6)
    length = 8.1 * 0.7 * 50
    assert flow.sigma(50) == approx(sigma)
    assert flow.spectral_density(0.2, 50) == approx(4 * sigma**2 * length / 25 / (1 + 1.2 * length / 25) ** (5 / 3))
    assert flow.root_coherence(0.2, 0, 7, 50, 50) == approx(exp(-84 * sqrt((0.2 / 25) ** 2 + (0.12 / length) ** 2)))


def test_api_1993():
    api = {"model": "api-1993"}
    uniform = {"model": "power", "exponent": 0}
    flow = wind(averaging="1 h", profile=uniform, turbulence=api, gust=api, spectrum=api).flow
    intensities = [0.15 * 0.25**-0.125, 0.15 * 3**-0.275]
    assert [flow.sigma(5) / 30, flow.sigma(60) / 30] == approx(intensities)
    assert flow.speed(60, 15) == approx(30 * (1 + intensities[1] * (3 + 0.6 * log(3 / 15))))
    peak = 0.025 * 30 / 60
    assert flow.spectral_density(0.2, 60) == approx((30 * intensities[1]) ** 2 / peak / (1 + 0.3 / peak) ** (5 / 3))


def test_dnv():
    ratio = 1 + 0.137 * log(7) - 0.047 * log(30 / 600)
    conversion = convert(preset("dnv-rp-c205"), "70 m", "30 s")
    assert (conversion.speed.m, conversion.ratio) == approx((25 * ratio, ratio))


@pytest.mark.parametrize(("time", "factor"), [(3, 1.52), (60, 1.24), (sqrt(60 * 600), (1.24 + 1.06) / 2)])
def test_durst(time, factor):
    flow = wind(averaging="1 h", mean_averaging="1 h", gust={"model": "durst"}).flow
    assert flow.speed(10, time) == approx(30 * factor)


def test_harris_in_the_drag_form():
    flow = wind(spectrum={"model": "harris-drag"}).flow
    assert flow.spectral_density(0.05, 10) == approx(4 * 0.002 * 1800 * 30 / (2 + 3**2) ** (5 / 6))


def test_dnvs_length_for_the_height():
    flow = wind(spectrum={"model": "kaimal-dnv"}).flow
    time = 3.33 * 40 / flow.mean_speed(40)
    assert flow.spectral_density(0.2, 40) == approx(10.8 * time * 6.868 / (1 + 10.32 * 0.2 * time) ** (5 / 3))


def test_kondos_eddy():
    eddy = KondoScales().eddy(wind(speed="12 m/s"), "15 m", "0.2 Hz")
    size = 15 * 0.25**-0.79
    assert (eddy.vertical.m, eddy.across.m, eddy.along.m) == approx((0.125 * size, 0.161 * size, 2.1 * 0.161 * size))


def test_mixing_in_the_surface_layer():
    given = wind(profile={"model": "log", "roughness": "0.03 m"})
    friction = 0.4 * 30 / log(10 / 0.03)
    assert SurfaceLayer().momentum_flux(given).m == approx(friction**2)
    assert SurfaceLayer().eddy_viscosity(given, "20 m").m == approx(0.4 * friction * 20)


def test_pressure_and_stress():
    assert wind().mean_pressure("10 m").m == approx(1.225 / 2 * 30**2)
    assert wind().surface_stress.m == approx(1.225 * 0.002 * 30**2)


def test_tables_are_joined_by_power_laws():
    profile = {"model": "table", "heights": ["10 m", "90 m"], "speeds": ["30 m/s", "40 m/s"]}
    assert wind(profile=profile).flow.mean_speed(30) == approx(sqrt(30 * 40))
    spectrum = {"model": "table", "frequencies": ["0.01 Hz", "1 Hz"], "densities": ["50 m^2/s^2/Hz", "2 m^2/s^2/Hz"]}
    flow = wind(profile=profile, spectrum=spectrum).flow
    assert [flow.spectral_density(f, 10) for f in (0.1, 8)] == approx([10, 2 / 32])


def test_ekmans_spiral():
    depth = sqrt(2 * 5 / (2 * 7.292115e-5 * sin(radians(50))))
    profile = {"model": "ekman", "latitude": "50 deg", "eddy_viscosity": "5 m^2/s"}
    flow = wind(height=f"{pi * depth} m", profile=profile).flow
    assert flow.mean_speed(pi / 2 * depth) == approx(30 * sqrt(1 + exp(-pi)) / (1 + exp(-pi)))
    assert flow.veer(0.0) == approx(-pi / 4, rel=1e-5)
