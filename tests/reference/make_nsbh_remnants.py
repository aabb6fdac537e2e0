"""Writes nsbh_remnants.csv, with lalsuite 8.0.2."""

import csv
import sys

import lalsimulation
import numpy as np

dice = np.random.default_rng(1)
writer = csv.writer(sys.stdout, lineterminator="\n")
writer.writerow(
    ["mass_1", "mass_2", "spin_1z", "lambda_2", "final_mass_expected", "final_spin_expected"]
)
for _ in range(40):
    given = dice.uniform([2.5, 1.1, -0.9, 20], [12, 2.1, 0.95, 3000]).tolist()
    writer.writerow(
        [*given, lalsimulation.BHNS_mass_aligned(*given), lalsimulation.BHNS_spin_aligned(*given)]
    )
