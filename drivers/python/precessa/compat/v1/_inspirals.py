"""Inspirals of one binary, or of lists with an entry for each binary, through the same `r_vals`.

One binary gives an array along `r_vals` for each result, and lists give a list of such arrays.
"""

import numpy as np

from precessa._formulas import Array, Values, evaluate
from precessa._warnings import warn
from precessa.compat._inspirals import inspiral_orbav
from precessa.compat._legs import VECTORS, Equations, Start, grid_of, hybrid_through
from precessa.compat.v1._binaries import from_the_angles, get_L
from precessa.compat.v1._conventions import call, holes
from precessa.compat.v1._cycles import draws, parametric_angles

_ANGLES = ("theta1", "theta2", "deltaphi")


def _stops(r_vals: Values) -> Array:
    """The equations need r > 1, and r = 1 is taken as their limit."""
    r = np.array(r_vals, dtype=np.float64)
    if r.ndim != 1 or r.size == 0:
        raise ValueError("r_vals must be one list of separations, which serves all binaries")
    return np.where(r == 1, np.nextafter(1, 2), r)


def _results(*tracks: Array) -> tuple[Values, ...]:
    return tuple(track if track.ndim == 1 else list(track) for track in tracks)


def _along(*values: Values) -> list[Array]:
    """With a last axis for the stops."""
    return [np.expand_dims(value, -1) for value in values]


def _binary(angles: Values, q: Values, S1: Values, S2: Values, r: float) -> Array:
    """As the formulas take it: q, chi1, chi2, the angles and r."""
    theta1, theta2, deltaphi = angles
    within_a_turn = np.fmod(deltaphi, 2 * np.pi)
    return np.array(np.broadcast_arrays(*holes(q, S1, S2), theta1, theta2, within_a_turn, r))


def _averaged(binary: Array, r: Array, drawn: bool) -> Array:
    """The angles at each r, at a random phase or else at a fixed one."""
    if np.any(binary[0] > 1):
        raise ValueError("q must be at most 1; precessa.evolve takes either order")
    phase = draws((*binary.shape[1:], len(r))) if drawn else 0.25
    angles = evaluate("inspiral", *_along(*binary), 0, r, phase, quiet=True)[:3]
    if np.any(np.isnan(angles[0]) & ~np.isnan(binary[..., None]).any(axis=0)):
        warn("an inspiral is NaN: it needs r >= 1, spins in [0, 1] and tilts in [0, pi]")
    return angles


def _total_momenta(binary: Array, r: Array) -> Values:
    angles = _averaged(binary, r, drawn=False)
    return _results(*call("total_momentum", *angles, r, *_along(*binary[:3])))[0]


def _orbit(binary: Array, r: Array) -> list[Array]:
    start = dict(zip(("q", "chi1", "chi2", *_ANGLES), binary, strict=False))
    track = inspiral_orbav(**start, r=r, requested_outputs=_ANGLES)
    return [track[name].reshape(*binary.shape[1:], len(r)) for name in _ANGLES]


def evolve_J(
    xi_vals: Values,
    J_vals: Values,
    r_vals: Values,
    q_vals: Values,
    S1_vals: Values,
    S2_vals: Values,
) -> Values:
    """The precession-averaged J, from `r_vals[0]`."""
    r = _stops(r_vals)
    return _total_momenta(call("v1_binary", xi_vals, J_vals, q_vals, S1_vals, S2_vals, r[0]), r)


def evolve_J_infinity(
    xi_vals: Values,
    kappainf_vals: Values,
    r_vals: Values,
    q_vals: Values,
    S1_vals: Values,
    S2_vals: Values,
) -> Values:
    """The precession-averaged J, from infinity. For q = 1, give S in place of kappa_inf."""
    binary = call("v1_binary_at_infinity", xi_vals, kappainf_vals, q_vals, S1_vals, S2_vals)
    return _total_momenta(binary, _stops(r_vals))


def evolve_J_backwards(
    xi_vals: Values, J_vals: Values, r: float, q_vals: Values, S1_vals: Values, S2_vals: Values
) -> Values:
    """kappa_inf, or S for q = 1, as an array with no axes."""
    binary = call("v1_binary", xi_vals, J_vals, q_vals, S1_vals, S2_vals, _stops([r])[0])
    angles = _averaged(binary, np.array([np.inf]), drawn=False)[..., 0]
    kappa = call("conserved", *angles, np.inf, *binary[:3])[1]
    found = np.where(binary[0] == 1, call("total_spin", *binary[3:6], *binary[:3])[0], kappa)
    return found if found.ndim == 0 else [np.array(one) for one in found]


def evolve_angles(
    theta1_vals: Values,
    theta2_vals: Values,
    deltaphi_vals: Values,
    r_vals: Values,
    q_vals: Values,
    S1_vals: Values,
    S2_vals: Values,
) -> tuple[Values, ...]:
    """The precession-averaged angles. The phase is drawn at every r, the first too."""
    r = _stops(r_vals)
    binary = _binary((theta1_vals, theta2_vals, deltaphi_vals), q_vals, S1_vals, S2_vals, r[0])
    return _results(*_averaged(binary, r, drawn=True))


def orbit_angles(
    theta1_vals: Values,
    theta2_vals: Values,
    deltaphi_vals: Values,
    r_vals: Values,
    q_vals: Values,
    S1_vals: Values,
    S2_vals: Values,
) -> tuple[Values, ...]:
    """The orbit-averaged theta1, theta2 and deltaphi."""
    r = _stops(r_vals)
    binary = _binary((theta1_vals, theta2_vals, deltaphi_vals), q_vals, S1_vals, S2_vals, r[0])
    return _results(*_orbit(binary, r))


def orbit_averaged(
    J_vals: Values,
    xi_vals: Values,
    S_vals: Values,
    r_vals: Values,
    q_vals: Values,
    S1_vals: Values,
    S2_vals: Values,
) -> tuple[Values, ...]:
    """The orbit-averaged J, xi and S, from a start with deltaphi >= 0."""
    r, spins = _stops(r_vals), (q_vals, S1_vals, S2_vals)
    start = parametric_angles(S_vals, J_vals, xi_vals, *spins, r[0])[:3]
    theta1, theta2, deltaphi = _orbit(_binary(start, *spins, r[0]), r)
    q, S1, S2 = _along(*spins)
    xi, J, S = from_the_angles(theta1, theta2, deltaphi, q, S1, S2, r)
    return _results(J, xi, S)


def orbit_vectors(
    Lxi_vals: Values,
    Lyi_vals: Values,
    Lzi_vals: Values,
    S1xi_vals: Values,
    S1yi_vals: Values,
    S1zi_vals: Values,
    S2xi_vals: Values,
    S2yi_vals: Values,
    S2zi_vals: Values,
    r_vals: Values,
    q_vals: Values,
    time: bool = False,
) -> tuple[Values, ...]:
    """The orbit-averaged components of L, S1 and S2 in the given frame; then t, if `time`."""
    r = _stops(r_vals)
    *parts, q = np.broadcast_arrays(
        *(Lxi_vals, Lyi_vals, Lzi_vals),
        *(S1xi_vals, S1yi_vals, S1zi_vals),
        *(S2xi_vals, S2yi_vals, S2zi_vals),
        q_vals,
    )
    vectors = np.moveaxis(np.reshape(parts, (3, 3, *q.shape)), 1, -1)
    L, S1, S2 = lengths = np.linalg.norm(vectors, axis=-1)
    if np.any(np.abs(L - get_L(r[0], q)) > 1e-8):
        raise AssertionError("the length of L must be get_L(r_vals[0], q)")
    Lh, S1h, S2h = np.where(lengths[..., None] > 0, vectors, vectors[0])  # any direction serves 0
    _, chi1, chi2 = holes(q, S1, S2)
    track = inspiral_orbav(Lh=Lh, S1h=S1h, S2h=S2h, r=r, q=q, chi1=chi1, chi2=chi2)
    found = [
        size * component.reshape(*q.shape, len(r))
        for name, size in zip(VECTORS, [get_L(r, *_along(q)), *_along(S1, S2)], strict=True)
        for component in np.moveaxis(track[name], -1, 0)
    ]
    return _results(*found, *([track["t"].reshape(*q.shape, len(r))] if time else []))


def hybrid(
    xi_vals: Values,
    kappainf_vals: Values,
    r_vals: Values,
    q_vals: Values,
    S1_vals: Values,
    S2_vals: Values,
    r_t: float,
) -> tuple[Values, ...]:
    """The angles from infinity: drawn down to `r_t`, and orbit-averaged below it."""
    r = _stops(r_vals)
    below = r < r_t
    if not below.any():
        raise AssertionError("no separation is below r_t: use evolve_J_infinity")
    binary = call("v1_binary_at_infinity", xi_vals, kappainf_vals, q_vals, S1_vals, S2_vals)
    grid_of(np.append(r_t, r[below]))  # which must be monotonic
    # Equal masses have no state at infinity, so all set out from beyond the switch.
    far = 2 * np.max(r, initial=r_t, where=np.isfinite(r))
    binary[3:6] = _averaged(binary, np.array([far]), drawn=False)[..., 0]
    starts = binary.reshape(len(binary), -1)
    drawn = draws((starts.shape[1], int(np.sum(r > r_t)) + 1))
    stops = np.tile(np.append(far, r), (len(drawn), 1))
    phase = np.repeat(drawn[:, -1:], stops.shape[1], axis=1)
    phase[:, 1:][:, r > r_t] = drawn[:, :-1]
    track = hybrid_through(
        Start(*starts[:6]), None, stops, phase, float(r_t), Equations().tolerance
    )
    return _results(*(track[name].reshape(*binary.shape[1:], len(r)) for name in _ANGLES))
