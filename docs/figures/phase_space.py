"""Draws phase_space.png: one binary's cycle at three separations, with the area that it keeps.

The shading and the curves come from the definition of kappa, and the dots from the program.
Run it from the root of the project, with NumPy and Matplotlib, after a build.
"""

import subprocess
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

Q, CHI1, CHI2 = 0.8, 0.8, 0.9
BINARY = f"q,chi1,chi2,theta1,theta2,deltaphi,r\n{Q},{CHI1},{CHI2},0.9,1.9,0,inf\n"
A1, A2 = CHI1 / (1 + Q), Q * CHI2 / (1 + Q)

figure, panels = plt.subplots(1, 3, figsize=(9, 3.1), sharey=True, layout="constrained")
for panel, r in zip(panels, [10_000, 200, 10], strict=True):
    command = f"build/bin/precessa evolve - --to {r} --samples 60 --columns deltachi --quiet"
    output = subprocess.check_output(command.split(), input=BINARY, text=True)
    drawn = np.genfromtxt(output.splitlines(), delimiter=",", names=True)
    chieff, level = drawn["chieff"][0], drawn["kappa"][0]

    heights = np.linspace(max(-A1, chieff - A2), min(A1, chieff + A2), 1001)
    deltaphi, x = np.meshgrid(np.linspace(-np.pi, np.pi, 1001), heights)
    y = chieff - x
    sigma = x * y + np.sqrt(np.abs((A1**2 - x**2) * (A2**2 - y**2))) * np.cos(deltaphi)
    kappa = (x + Q * y) / (1 + Q) + (A1**2 / Q + Q * A2**2 + 2 * sigma) / (2 * np.sqrt(r))

    panel.contourf(deltaphi, x - y, kappa, [kappa.min(), level], colors="#cfe1f2")
    panel.contour(deltaphi, x - y, kappa, 12, colors="0.6", linewidths=0.5, linestyles="solid")
    panel.plot(drawn["deltaphi"], drawn["deltachi"], ".", color="#b2182b", markersize=5)
    panel.set_title(f"r = {r} M: {np.mean(kappa <= level):.1%} shaded", fontsize=10)
    panel.set_xticks([-np.pi, 0, np.pi], [r"$-\pi$", "0", r"$\pi$"])
    panel.set_xlabel(r"$\Delta\Phi$")
panels[0].set_ylabel(r"$\delta\chi$")
figure.savefig(Path(__file__).with_suffix(".png"), dpi=110)
