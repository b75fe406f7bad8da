"""A released attribute answers to its released name."""

import pytest
from support import point, run_body, wind

import windload


def test_a_former_name_reads_as_the_new_one_from_a_class_or_an_instance():
    flow = wind().flow
    assert windload.NpdSpectrum.basis == windload.NpdSpectrum().basis == 3600
    assert flow.period == 600
    assert windload.DavenportSpectrum().density(flow, 0.1, 10.0) == flow.spectral_density(0.1, 10.0)


def test_a_subclass_that_overrides_a_former_name_still_changes_the_result():
    class FourTimes(windload.DavenportSpectrum):
        def density(self, flow, f, z):
            return 4 * super().density(flow, f, z)

    usual = run_body([point()]).governing.force_std
    assert run_body([point()], spectrum=FourTimes()).governing.force_std.m == pytest.approx(2 * usual.m)
