"""Prints precession_averaged.csv: precession-averaged inspirals in 160 digits. Needs mpmath.

    python make_precession_averaged.py precession_averaged.csv > new.csv

It reads the columns case, q, chi1, chi2, theta1, theta2, deltaphi, r and r_final, where either r
may be inf. The notation is that of docs/exact-inspiral.md. Degenerate binaries are taken as limits
by moving them 1e-25 away, which code in double precision cannot do.
"""

import csv
import sys
from pathlib import Path

from mpmath import acos, cos, inf, isinf, mp, mpf, nan, pi, sin, sqrt

mp.dps = 160
NUDGE = mpf(10) ** -25
INPUTS = ["q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "r", "r_final"]
OUTPUTS = [
    "chieff",
    "invariant",
    "kappa_final",
    "costheta1_min",
    "costheta1_max",
    "costheta2_min",
    "costheta2_max",
]


def cel(kc, p, a, b):
    """Bulirsch's general complete elliptic integral, for p > 0."""
    e, m, p = kc, mpf(1), sqrt(p)
    b /= p
    while True:
        a, b, p = a + b / p, 2 * (b + a * e / p), p + e / p
        previous, m = m, m + kc
        if abs(previous - kc) < previous * mpf(10) ** -55:
            return pi / 2 * (a * m + b) / (m * (m + p))
        kc = 2 * sqrt(e)
        e = kc * m


class PhaseSpace:
    """All spin orientations that share a1, a2 and chieff, with H = eps x + v sigma."""

    def __init__(self, a1, a2, chieff, eps, v):
        self.a1, self.a2, self.chieff, self.eps, self.v = a1, a2, chieff, eps, v
        self.lo, self.hi = max(-a1, chieff - a2), min(a1, chieff + a2)

    def roots(self, H):
        a1, a2, c, eps, v = self.a1, self.a2, self.chieff, self.eps, self.v
        b, d, lead = eps + v * c, a2**2 - c**2, 2 * v * eps
        c2 = (-v * v * (a1**2 + d) - b * b - 2 * v * H) / lead
        c1 = (2 * v * v * c * a1**2 + 2 * b * H) / lead
        c0 = (v * v * a1**2 * d - H * H) / lead
        with mp.extradps(200):
            Q, R = (c2 * c2 - 3 * c1) / 9, (2 * c2**3 - 9 * c2 * c1 + 27 * c0) / 54
            angle = acos(max(-1, min(1, R / Q**1.5)))
            roots = sorted(-2 * sqrt(Q) * cos((angle + 2 * pi * k) / 3) - c2 / 3 for k in range(3))
        return roots, lead

    def invariant(self, H):
        (xm, xp, x3), lead = self.roots(H)
        kc, scale = sqrt((x3 - xp) / (x3 - xm)), 2 / sqrt(lead * (x3 - xm))

        def N(x):
            return H - self.eps * x - self.v * x * (self.chieff - x)

        K = cel(kc, 1, 1, 1)
        total = self.eps * cel(kc, 1, xm, xp)
        for p in (self.a1, -self.a1, self.chieff - self.a2, self.chieff + self.a2):
            total -= N(p) / 2 * (K + p / (xm - p) * cel(kc, (p - xp) / (p - xm), 1, 1))
        ends = self.hi * (N(self.hi) > 0) - self.lo * (N(self.lo) > 0)
        return (ends - scale * total / pi) / (self.hi - self.lo)

    def resonance(self, sign):
        """The extreme of H along DeltaPhi = 0 (sign +1) or pi (sign -1)."""
        lo, hi = self.lo, self.hi
        for _ in range(220):
            x = (lo + hi) / 2
            y = self.chieff - x
            p1, p2 = sqrt(self.a1**2 - x * x), sqrt(self.a2**2 - y * y)
            slope = self.eps + self.v * (y - x + sign * (y * p1 / p2 - x * p2 / p1))
            lo, hi = (x, hi) if sign * slope > 0 else (lo, x)
        return self.eps * x + self.v * (x * y + sign * p1 * p2)

    def solve(self, invariant):
        """The H whose invariant is the one given (Illinois false position)."""
        invariant = min(max(invariant, NUDGE), 1 - NUDGE)
        a, fa, b, fb = self.resonance(-1), -invariant, self.resonance(+1), 1 - invariant
        for _ in range(200):
            H = (a * fb - b * fa) / (fb - fa)
            f = self.invariant(H) - invariant
            if abs(f) < NUDGE * mpf(10) ** -5:
                return H
            a, fa = (b, fb) if f * fb < 0 else (a, fa / 2)
            b, fb = H, f
        raise ArithmeticError("no convergence")


def evolve(q, chi1, chi2, theta1, theta2, deltaphi, r, r_final):
    theta1, theta2 = max(theta1, mpf(10) ** -16), max(theta2, 3 * mpf(10) ** -16)
    deltaphi += mpf(10) ** -14 if abs(sin(deltaphi)) < 1e-15 else 0
    a1, a2 = max(chi1, NUDGE) / (1 + q), q * max(chi2, NUDGE / 3) / (1 + q)
    eps = max((1 - q) / (1 + q), NUDGE**1.5)
    x, y = a1 * cos(theta1), a2 * cos(theta2)
    sigma = x * y + a1 * a2 * sin(theta1) * sin(theta2) * cos(deltaphi)
    start = PhaseSpace(a1, a2, x + y, eps, 1 / sqrt(r))
    end = PhaseSpace(a1, a2, x + y, eps, 1 / sqrt(r_final))
    if isinf(r):
        invariant = (x - start.lo) / (start.hi - start.lo)
    else:
        invariant = start.invariant(eps * x + start.v * sigma)
    if isinf(r_final):
        xm = xp = end.lo + invariant * (end.hi - end.lo)
        H = eps * xm
    else:
        H = end.solve(invariant)
        (xm, xp, _), _ = end.roots(H)
    kappa = H + q / (1 + q) * end.chieff + end.v * (a1**2 + (q * a2) ** 2) / (2 * q)
    cosines1 = (xm / a1, xp / a1) if chi1 else (cos(theta1),) * 2
    cosines2 = ((end.chieff - xp) / a2, (end.chieff - xm) / a2) if chi2 else (cos(theta2),) * 2
    # A zero spin, up-up and down-down have no area to take a share of.
    is_point = start.hi - start.lo < 1e-24
    return (end.chieff, nan if is_point else invariant, kappa, *cosines1, *cosines2)


def main(path):
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["case", *INPUTS, *OUTPUTS])
    for row in csv.DictReader(Path(path).read_text().splitlines()):
        values = [inf if row[k] == "inf" else mpf(float(row[k])) for k in INPUTS]
        out.writerow(
            [row["case"], *(row[k] for k in INPUTS), *(repr(float(v)) for v in evolve(*values))]
        )


if __name__ == "__main__":
    main(sys.argv[1])
