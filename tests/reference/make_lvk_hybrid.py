"""Prints lvk_hybrid.csv: posterior-like binaries, with LALSuite's hybrid tilts at infinity."""

import csv
import math
import random
import sys

import lal
from lalsimulation.tilts_at_infinity import calc_tilts_at_infty_hybrid_evolve

INPUTS = ["q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "total_mass", "f_ref"]
RESULTS = ["tilt1_inf", "tilt2_inf"]

dice = random.Random(2107)
table = csv.writer(sys.stdout, lineterminator="\n")
table.writerow(INPUTS + RESULTS)
for _ in range(200):
    q, mass, f_ref = dice.uniform(0.15, 1), 10 * 15 ** dice.random(), dice.choice([10, 20])
    spins = [dice.uniform(0, 0.99) for _ in range(2)]
    angles = [math.acos(dice.uniform(-1, 1)) for _ in range(2)] + [dice.uniform(0, 2 * math.pi)]
    m1 = mass * lal.MSUN_SI / (1 + q)
    found = calc_tilts_at_infty_hybrid_evolve(m1, q * m1, *spins, *angles, f_ref, version="v2")
    table.writerow([q, *spins, *angles, mass, f_ref] + [float(found[name]) for name in RESULTS])
