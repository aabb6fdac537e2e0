"""Writes the two tables that cli/test_quantities.py reads. Needs mpmath and precession 2.1.

quantities_exact.csv is the paper's formulas (Gerosa et al. 2023, arXiv:2304.04801) in 120 digits,
on hard binaries. quantities_precession.csv is what the package gives on ordinary ones.
"""

import csv
import math
import random
from pathlib import Path

import mpmath as mp
import precession

mp.mp.dps = 120
dice = random.Random(4)


def ordinary():
    b = {name: dice.uniform(0.1, 1) for name in ("q", "chi1", "chi2")}
    b |= {name: math.acos(dice.uniform(-1, 1)) for name in ("theta1", "theta2")}
    return b | {"deltaphi": dice.uniform(-math.pi, math.pi), "r": 10 ** dice.uniform(1, 3)}


def small(digits):
    return 10 ** -dice.uniform(1, digits)


def kinked(b, weight, miss):
    """At a turning point, spin 1 in the plane is -(1 + miss) `weight` times spin 2."""
    chi2 = b["chi2"] * math.sin(b["theta1"]) / 2
    chi1 = weight * chi2 * math.sin(b["theta2"]) * (1 + miss) / math.sin(b["theta1"])
    return {"chi1": chi1, "chi2": chi2, "deltaphi": math.pi}


def chip_weight(q):
    return q * (3 + 4 * q) / (4 + 3 * q)


KINDS = {
    "ordinary": lambda b: {},
    "chip_kink": lambda b: kinked(b, chip_weight(b["q"]), 0),
    "near_chip_kink": lambda b: kinked(b, chip_weight(b["q"]), small(9)),
    "L_near_J": lambda b: kinked(b, b["q"] ** 2, dice.choice((-1, 1)) * small(4)),
    "L_against_J": lambda b: {"q": dice.uniform(0.02, 0.1), "r": 10, "theta1": math.pi - small(2)},
    "equal_mass": lambda b: {"q": 1},
    "nearly_equal_mass": lambda b: {"q": 1 - small(12)},
    "extreme_mass_ratio": lambda b: {"q": small(6)},
    "tiny_spin": lambda b: {dice.choice(("chi1", "chi2")): small(10)},
    "huge_separation": lambda b: {"r": 10 ** dice.uniform(6, 16)},
    "near_turning_point": lambda b: {"deltaphi": dice.choice((small(12), small(12) - math.pi))},
    "near_up_up": lambda b: {"theta1": small(6), "theta2": small(6)},
    "near_down_up": lambda b: {"theta1": math.pi - small(6), "theta2": small(6)},
    "near_up_down": lambda b: {
        "q": dice.uniform(0.7, 0.95),
        "r": dice.uniform(10, 30),
        "theta1": small(7),
        "theta2": math.pi - small(7),
    },
}


def exact(q, chi1, chi2, theta1, theta2, deltaphi, r):
    m1, m2, root = 1 / (1 + q), q / (1 + q), mp.sqrt(r)
    s1, s2, orbit = m1**2 * chi1, m2**2 * chi2, m1 * m2 * root
    c1, c2 = mp.cos(theta1), mp.cos(theta2)
    chieff, deltachi = m1 * chi1 * c1 + m2 * chi2 * c2, m1 * chi1 * c1 - m2 * chi2 * c2

    def cosines(x):
        return (chieff + x) / (2 * m1 * chi1), (chieff - x) / (2 * m2 * chi2)

    def kappa_at(x, cos_deltaphi):
        a, b = cosines(x)
        cos12 = a * b + mp.sqrt((1 - a * a) * (1 - b * b)) * cos_deltaphi
        return s1 * a + s2 * b + (s1**2 + s2**2 + 2 * s1 * s2 * cos12) / (2 * orbit)

    def resonance(side):
        low = max(-chieff - 2 * m1 * chi1, chieff - 2 * m2 * chi2)
        high = min(2 * m1 * chi1 - chieff, chieff + 2 * m2 * chi2)
        for _ in range(300):
            left, right = (2 * low + high) / 3, (low + 2 * high) / 3
            rising = side * kappa_at(left, side) < side * kappa_at(right, side)
            low, high = (left, high) if rising else (low, right)
        return kappa_at(low, side), *(mp.acos(c) for c in cosines(low))

    kappa = kappa_at(deltachi, mp.cos(deltaphi))

    def in_plane(x):
        """sin²theta1, sin²theta2 and sin theta1 sin theta2 cos deltaphi"""
        a, b = cosines(x)
        spin2 = orbit * (2 * kappa - chieff - (m1 - m2) * x)
        return 1 - a * a, 1 - b * b, (spin2 - s1**2 - s2**2) / (2 * s1 * s2) - a * b

    def rate_squared(x):
        a, b, both = in_plane(x)
        return (3 * m1 * m2 * chi1 * chi2 / r**3 * (1 - chieff / root)) ** 2 * (a * b - both**2)

    powers = mp.matrix([[x**n for n in (3, 2, 1, 0)] for x in range(4)])
    cubic = list(mp.lu_solve(powers, [rate_squared(mp.mpf(x)) for x in range(4)]))[q == 1 :]
    roots = sorted(mp.re(x) for x in mp.polyroots(cubic, maxsteps=2000, extraprec=800))
    minus, plus = roots[:2]
    prefactor = 1.5 * mp.sqrt(m1) * r ** mp.mpf(-2.75) * (1 - chieff / root)
    third = -cubic[0] / prefactor**2 if q == 1 else (1 - q) * roots[2]
    m = (1 - q) * (plus - minus) / (third - (1 - q) * minus)
    unit = 2 / (prefactor * mp.sqrt(third - (1 - q) * minus))
    tau = 2 * unit * mp.ellipk(m)
    tilde = (deltachi - minus) / (plus - minus)
    amplitude, sign = mp.asin(mp.sqrt(tilde)), mp.sign(mp.sin(deltaphi))

    j = mp.sqrt(1 + 2 * kappa / orbit)
    c0 = m1 * m2 * j / (2 * r**2 * root)
    common = (1 + q) * kappa / orbit - (1 - q) * (chi1**2 - q**4 * chi2**2) / (2 * q * q * r)
    poles = [
        (
            3
            * s
            * (1 - chieff / root)
            * ((1 + q) * (1 + chieff / root) * (1 + s * j) + common)
            / j,
            -2 * m2 * (1 + s * j) - (1 + q) * chieff / root,
        )
        for s in (1, -1)
    ]

    def omega(x):
        return c0 * (1 - sum(c / (big_r - (1 - q) * x / root) for c, big_r in poles))

    def azimuth(phi):
        total = mp.ellipf(phi, m)
        for c, big_r in poles:
            start = big_r - (1 - q) * minus / root
            total -= c / start * mp.ellippi((1 - q) * (plus - minus) / root / start, phi, m)
        return c0 * unit * total

    def tilt(x):
        return mp.acos((1 + ((m1 - m2) * x + chieff) / (2 * orbit)) / j)

    def chip(x):
        a, b, both = in_plane(x)
        other = chip_weight(q) * chi2
        return mp.sqrt(chi1**2 * a + other**2 * b + 2 * chi1 * other * both)

    def average(function):
        def integrand(phi):
            with mp.workdps(120):
                x = mp.sin(phi) ** 2
                return mp.re(function(minus + (plus - minus) * x)) / mp.sqrt(1 - m * x) / size

        size = abs(function(minus)) + abs(function(plus))
        with mp.workdps(24):
            ends = [0, 1e-7, 1e-5, 1e-3, 0.1]
            integral = mp.quad(integrand, ends + [mp.pi / 2 - end for end in reversed(ends)])
        return size * integral / mp.ellipk(m)

    lower, upper = resonance(-1), resonance(1)
    alpha, mean = 2 * azimuth(mp.pi / 2), average(lambda x: x)
    parallel = tuple(in_plane(x)[2] > 0 for x in (minus, plus))
    return {
        "morphology": {(1, 1): "L0", (0, 0): "Lpi", (1, 0): "C+", (0, 1): "C-"}[parallel],
        "kappa_minus": lower[0],
        "kappa_plus": upper[0],
        "kappa_tilde": (kappa - lower[0]) / (upper[0] - lower[0]),
        "theta1_kappa_minus": lower[1],
        "theta2_kappa_plus": upper[2],
        "deltachi_3": third,
        "deltachi_tilde": tilde,
        "deltachi_averaged": mean,
        "deltachi_deviation": mp.sqrt(average(lambda x: (x - mean) ** 2)),
        "elliptic_m": m,
        "tau": tau,
        "cycle_phase": sign * unit * mp.ellipf(amplitude, m) / tau,
        "theta_L": tilt(deltachi),
        "omega_L": omega(deltachi),
        "phi_L": sign * azimuth(amplitude),
        "alpha": alpha,
        "precession_amplitude": average(tilt),
        "precession_frequency": alpha / tau,
        "nutation_amplitude": (tilt(minus) - tilt(plus)) / 2,
        "precession_frequency_variation": (omega(minus) - omega(plus)) / 2,
        "chip_averaged": average(chip),
        "chip_rms": mp.sqrt(average(lambda x: chip(x) ** 2)),
    }


def exact_row(kind):
    b = ordinary()
    b |= KINDS[kind](b)
    values = exact(**{name: mp.mpf(value) for name, value in b.items()})
    numbers = {name: float(mp.re(x)) for name, x in values.items() if name != "morphology"}
    return {"kind": kind} | b | values | numbers


def package_row():
    p, b = precession, ordinary() | {"r": dice.uniform(10, 50)}
    holes = {name: b[name] for name in ("q", "chi1", "chi2")}
    tilts = {name: b[name] for name in ("theta1", "theta2")}
    angles = tilts | {"deltaphi": b["deltaphi"]}
    deltachi, kappa, chieff = p.angles_to_conserved(**b)
    at = {"r": b["r"], "chieff": chieff}
    cycle = holes | at | {"kappa": kappa}
    now = cycle | {"deltachi": deltachi}
    sign = math.copysign(1, b["deltaphi"])
    resonant = p.anglesresonances(**holes, **at)
    kick = p.remnantkick(**angles, **holes, kms=True, maxphase=True, full_output=True)
    values = {
        "theta12": p.eval_theta12(**angles),
        "total_spin": p.eval_S(**angles, **holes),
        "total_angular_momentum": p.eval_J(**b),
        "chieff_max": p.chiefflimits(**holes)[1],
        "theta1_kappa_minus": resonant[0],
        "theta2_kappa_minus": resonant[1],
        "theta1_kappa_plus": resonant[3],
        "theta2_kappa_plus": resonant[4],
        "morphology": p.morphology(**cycle),
        "tau": p.eval_tau(**cycle),
        "cycle_time": p.tofdeltachi(**now, cyclesign=sign),
        "theta_L": p.eval_thetaL(deltachi, kappa, **at, q=b["q"]),
        "omega_L": p.eval_OmegaL(**now),
        "phi_L": p.eval_phiL(**now, cyclesign=sign),
        "alpha": p.eval_alpha(**cycle),
        "precession_amplitude": p.eval_bracket_theta(**cycle),
        "precession_frequency": p.eval_bracket_omega(**cycle),
        "nutation_amplitude": p.eval_delta_theta(**cycle),
        "nutation_frequency": p.eval_nutation_freq(**cycle),
        "precession_frequency_variation": p.eval_delta_omega(**cycle),
        "updown_omega_squared": p.omegasq_aligned(b["r"], **holes, which="ud"),
        "updown_endpoint": p.updown_endpoint(**holes)[0],
        "r_wide": p.widenutation_separation(**holes),
        "remnant_mass": p.remnantmass(**tilts, **holes),
        "remnant_spin": p.remnantspin(**angles, **holes),
        "remnant_theta": p.remnantspindirection(**b),
    }
    for names, results in {
        "kappa_min kappa_max": p.kappalimits_geometrical(b["r"], **holes),
        "kappa_minus kappa_plus": p.kapparesonances(**holes, **at),
        "deltachi_min deltachi_max": p.deltachilimits_rectangle(chieff, **holes),
        "deltachi_minus deltachi_plus": p.deltachilimits_plusminus(**cycle),
        "r_updown_plus r_updown_minus": p.rupdown(**holes),
        "remnant_kick remnant_kick_x remnant_kick_y remnant_kick_z": kick.ravel(),
    }.items():
        values |= zip(names.split(), results, strict=True)
    for which in ("heuristic", "generalized", "averaged", "rms"):
        values["chip_" + which] = p.eval_chip(**b, which=which)
    return b | {name: value.item() for name, value in values.items()}


def write(name, rows):
    with Path(__file__).with_name(name).open("w") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    write("quantities_precession.csv", [package_row() for _ in range(30)])
    write("quantities_exact.csv", [exact_row(kind) for kind in KINDS for _ in range(8)])
