"""Prints lalsuite_remnants.csv: precessing binaries, with the remnant fits of lalsuite 8.0.2."""

import csv
import sys

import numpy as np
from lalinference.imrtgr import nrutils

dice = np.random.default_rng(2016)
count = 40
q = np.r_[1, 0.01, dice.uniform(0.05, 1, count - 2)]
chi1, chi2 = dice.uniform(0, 0.99, (2, count))
theta1, theta2 = np.arccos(dice.uniform(-1, 1, (2, count)))
deltaphi = dice.uniform(-np.pi, np.pi, count)
holes = (1 / (1 + q), q / (1 + q), chi1, chi2, theta1, theta2)

columns = dict(q=q, chi1=chi1, chi2=chi2, theta1=theta1, theta2=theta2, deltaphi=deltaphi)
for ours, fit in [("uib", "UIB2016"), ("hl", "HL2016")]:
    columns[f"remnant_mass_{ours}"] = nrutils.bbh_final_mass_projected_spins(*holes, fit)
    columns[f"remnant_spin_{ours}"] = nrutils.bbh_final_spin_precessing(*holes, deltaphi, fit)
    columns[f"peak_luminosity_{ours}"] = nrutils.bbh_peak_luminosity_projected_spins(*holes, fit)
for n, j in ["12", "33", "34"]:
    columns[f"HBR16_{n}{j}corr"] = nrutils.bbh_final_spin_precessing_HBR2016(
        *holes, deltaphi, version=f"M{n}J{j}"
    )

table = csv.writer(sys.stdout, lineterminator="\n")
table.writerow(columns)
table.writerows(np.transpose(list(columns.values())).tolist())
