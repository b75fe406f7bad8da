"""The motions of a moored body, and the turn between its own axes and the fixed ones.

A position, a velocity or a force has an entry for each motion. Surge, sway and yaw come first, and any others after
them, so their number is read from the arrays. The fixed axes are the body's own as it is drawn.
"""

from __future__ import annotations

import numpy as np

from windload.core.units import Array

SURGE, SWAY, YAW = PLANAR = range(3)


def rotation(yaw: Array | float, motions: int = len(PLANAR)) -> Array:
    """[..., motion, motion]: takes a force or a movement from axes turned by `yaw` to the unturned ones."""
    matrix = np.zeros((*np.shape(yaw), motions, motions))
    matrix[..., range(motions), range(motions)] = 1
    matrix[..., SURGE, SURGE] = matrix[..., SWAY, SWAY] = np.cos(yaw)
    matrix[..., SWAY, SURGE] = np.sin(yaw)
    matrix[..., SURGE, SWAY] = -matrix[..., SWAY, SURGE]
    return matrix


def turned(axes: Array, spectra: Array) -> Array:
    """axes @ spectra @ axes.T at each frequency, for spectra [row, motion, motion, frequency]."""
    rows, motions, _ = axes.shape
    both_sides = np.einsum("rik,rjl->rijkl", axes, axes).reshape(rows, motions**2, motions**2)
    return (both_sides @ spectra.reshape(rows, motions**2, -1)).reshape(spectra.shape)


def widened(planar: Array, motions: int, *axes: int) -> Array:
    """With zeros, along these axes, for the motions that `planar` lacks."""
    if planar.shape[axes[0]] == motions:
        return planar
    padding = [(0, 0)] * planar.ndim
    for axis in axes:
        padding[axis] = (0, motions - planar.shape[axis])
    return np.pad(planar, padding)


def horizontal_unit(bearing: Array | float, motions: int) -> Array:
    """[..., motion]: a unit movement along a bearing, which is measured from x toward y."""
    return widened(np.stack([np.cos(bearing), np.sin(bearing)], axis=-1), motions, -1)
