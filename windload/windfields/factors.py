"""A square root of the coherence matrix at one frequency. Plain SI.

Every model's coherence is the same all along a row of a grid. So the rows are continued into a ring (circulant
embedding), on which waves of different length are independent, and each wave needs only a factor of rows x rows.
Nothing is assumed about the heights. Scattered points are the case of one column and one wave.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windload.core.units import Array
from windload.wind.flow import ApproachFlow
from windload.windfields.stations import Samples, Stations

TOLERANCE = 0.001
"""How far a factor's coherence may be from the target without counting as repaired."""
PADDINGS = (1.0, 1.5, 2.5, 4.0)
"""Half the ring, in widths of the grid."""
_DIED_OUT = 5e-4
_SLACK = 0.0015  # the error that a repair first aims at
_NEAR = 1.2
_MOST_STEPS = 120
_STEP_WORK = 100_000_000
_JITTER = 1e-11  # lets Cholesky's method through a matrix that is singular, as with full coherence
_TINY = 1e-7  # smaller entries would breed denormal numbers, which are slow


@dataclass(frozen=True)
class CoherenceFactor:
    """`roots` is [wave, row, row]. `error` is the largest departure of its coherence from the target."""

    roots: Samples
    columns: int
    error: float
    padding: float = PADDINGS[0]

    @property
    def noise_shape(self) -> tuple[int, ...]:
        return (2 if self.columns > 1 else 1, *self.roots.shape[:2])

    @cached_property
    def _waves(self) -> Samples:
        angles = _angles(self.columns, len(self.roots))
        return np.hstack([np.cos(angles), np.sin(angles)]).round(12).astype(np.float32)

    def correlate(self, noise: Samples) -> Samples:
        """Coherent gusts [row, column, bin], from independent ones [*noise_shape, bin] in complex64."""
        # A real factor acts alike on real and imaginary parts, so they go through one real product.
        mixed = (self.roots @ noise.view(self.roots.dtype)).view(np.float32)
        if self.columns > 1:
            mixed = self._waves @ mixed.reshape(2 * len(self.roots), -1)
        return mixed.view(np.complex64).reshape(self.columns, self.roots.shape[1], -1).swapaxes(0, 1)


def factorise(
    stations: Stations, flow: ApproachFlow, f: float, neighbour: CoherenceFactor | None = None
) -> CoherenceFactor:
    """What served for the `neighbour`, at a frequency close by, is tried first."""
    target = stations.table(flow, f, np.arange(float(stations.columns)))
    best = None
    first = neighbour.padding if neighbour else PADDINGS[0]
    # Where the neighbour could do no better than a slight repair, another search would be wasted.
    enough = _NEAR * _SLACK if neighbour and neighbour.error > TOLERANCE else TOLERANCE
    for padding in dict.fromkeys((first, *PADDINGS)) if stations.columns > 1 else (first,):
        factor = replace(_factor_of(_wave_spectra(_ring(stations, flow, f, target, padding)), target), padding=padding)
        if factor.error <= enough:
            return factor
        best = factor if best is None or factor.error < best.error else best
    # No ring will do. Models that vary with height can ask for a coherence that no wind can have.
    assert best is not None
    ring = _ring(stations, flow, f, target, max(best.padding, PADDINGS[1]))
    return replace(_evened_out(best, ring, target), padding=best.padding)


def _ring(stations: Stations, flow: ApproachFlow, f: float, target: Samples, padding: float) -> Samples:
    """The coherence at each lag half-way round the ring."""
    width = len(target) - 1
    reach = np.flatnonzero(np.abs(target).max(axis=(1, 2)) > _DIED_OUT)[-1] + 1
    if padding == 1 or reach <= width or not width:
        return target[: min(math.ceil((width + reach) / 2), width) + 1]
    # Past the grid's width the separation levels off, since a kink where the ring closes gives negative variances.
    extra = math.ceil((padding - 1) * width)
    beyond = np.arange(1.0, extra + 1)
    return np.concatenate([target, stations.table(flow, f, width + beyond - beyond**2 / (2 * extra))])


def _angles(lags: int, waves: int) -> Array:
    return np.outer(np.arange(lags, dtype=float), np.arange(waves)) * (math.pi / max(waves - 1, 1))


def _combined(weights: Array, matrices: Samples) -> Samples:
    flat = np.ascontiguousarray(matrices).reshape(len(matrices), -1)
    return (weights @ flat.view(float)).view(flat.dtype).reshape(-1, *matrices.shape[1:])


def _wave_spectra(ring: Samples) -> Samples:
    """The matrices whose sum, each times its wave's cosine, is the ring's coherence."""
    if len(ring) == 1:
        return ring
    ends = np.r_[0.5, np.ones(len(ring) - 2), 0.5]
    return _combined(np.cos(_angles(len(ring), len(ring))) * np.outer(ends, ends) * (2 / (len(ring) - 1)), ring)


def _ring_of(spectra: Samples, lags: int) -> Samples:
    return _combined(np.cos(_angles(lags, len(spectra))), spectra)


def _factor_of(spectra: Samples, target: Samples) -> CoherenceFactor:
    try:
        roots = np.linalg.cholesky(spectra + _JITTER * np.eye(spectra.shape[1]))
    except np.linalg.LinAlgError:
        return _normalised(_clipped_roots(spectra), target)
    return _stored(roots, spectra, target)


def _clipped_roots(spectra: Samples) -> Samples:
    """With negative eigenvalues set to zero. The symmetric root does not depend on LAPACK's choice of signs."""
    values, vectors = np.linalg.eigh(spectra)
    return (vectors * np.sqrt(np.maximum(values, 0))[:, None]) @ vectors.conj().swapaxes(1, 2)


def _squared(roots: Samples) -> Samples:
    return roots @ roots.conj().swapaxes(1, 2)


def _normalised(roots: Samples, target: Samples) -> CoherenceFactor:
    """With each point's variance brought back to one."""
    roots = roots / np.sqrt((np.abs(roots) ** 2).sum(axis=(0, 2)))[:, None]
    return _stored(roots, _squared(roots), target)


def _stored(roots: Samples, spectra: Samples, target: Samples) -> CoherenceFactor:
    single = roots.astype(np.complex64 if np.iscomplexobj(roots) else np.float32)
    parts = single.view(np.float32)
    parts[np.abs(parts) < _TINY] = 0
    return CoherenceFactor(single, len(target), float(np.abs(_ring_of(spectra, len(target)) - target).max()))


def _evened_out(best: CoherenceFactor, ring: Samples, target: Samples) -> CoherenceFactor:
    """Clipping leaves its error on a few pairs. Douglas-Rachford steps spread it, and use the ring's spare lags."""
    rows = np.arange(ring.shape[1])
    slack = _SLACK
    for step in range(1, min(_MOST_STEPS, _STEP_WORK // (len(ring) * len(rows) ** 3))):
        if best.error <= _NEAR * slack:
            break
        if step % 12 == 0:
            slack += (best.error - slack) / 5  # an aim that cannot be met leads the steps astray
        roots = _clipped_roots(_wave_spectra(ring))
        best = min(best, _normalised(roots, target), key=lambda factor: factor.error)
        possible = _ring_of(_squared(roots), len(ring))
        near = 2 * possible - ring
        miss = near[: len(target)] - target[: len(ring)]
        miss *= slack / np.maximum(np.abs(miss), slack)
        miss[0, rows, rows] = 0
        near[: len(target)] = target[: len(ring)] + miss
        ring = ring + near - possible
    return best
