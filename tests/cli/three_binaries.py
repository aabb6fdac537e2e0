"""Three made-up binaries, in the columns of other codes."""

import h5py
import numpy as np
import pandas as pd

A = np.array

# Masses are in the source frame, and the spins are those at 20 Hz.
M1, M2, Z = A([36.0, 50.0, 12.0]), A([24.0, 20.0, 9.0]), A([0.45, 0.8, 0.12])
CHI1, THETA1, PHI1 = A([0.7, 0.35, 0.55]), A([1.0, 2.3, 0.5]), A([0.4, 5.0, 2.0])
CHI2, THETA2, PHI2 = A([0.5, 0.85, 0.3]), A([2.0, 0.6, 1.4]), A([1.5, 1.1, 4.4])
Q, D1, D2, PHI12 = M2 / M1, M1 * (1 + Z), M2 * (1 + Z), (PHI2 - PHI1) % (2 * np.pi)
F_REF, ONE = np.full(3, 20.0), np.ones(3)
DISTANCE = A([2569.6842, 5156.0574, 576.6887])  # Mpc, by LALSuite and by astropy
CHIEFF = (M1 * CHI1 * np.cos(THETA1) + M2 * CHI2 * np.cos(THETA2)) / (M1 + M2)

# By LALSuite's prec_only, with which `precession` 2.1.2 agrees to 1e-6.
AT_INFINITY = {
    "total_mass": [87, 126, 23.52],
    "r_initial": [15.004784, 12.830069, 30.018342],
    "chieff": [0.143698, 0.033870, 0.297665],
    "theta1": [0.891458, 2.346013, 0.655028],
    "theta2": [2.215419, 0.535686, 1.184621],
}


def vector(size, tilt, azimuth):
    return size * A([np.sin(tilt) * np.cos(azimuth), np.sin(tilt) * np.sin(azimuth), np.cos(tilt)])


S1, S2 = vector(CHI1, THETA1, PHI1), vector(CHI2, THETA2, PHI2)
SIZES = {"chi1": CHI1, "chi2": CHI2}
SPINS = SIZES | {"theta1": THETA1, "theta2": THETA2, "deltaphi": PHI12}
OWN = {"q": Q} | SPINS
MASSES = {"mass_1": D1, "mass_2": D2}
SOURCE_MASSES = {"mass_1_source": M1, "mass_2_source": M2}
TILTS = {"a_1": CHI1, "a_2": CHI2, "tilt_1": THETA1, "tilt_2": THETA2}
AT_20_HZ = TILTS | {"phi_12": PHI12, "reference_frequency": F_REF}
POSTERIOR = MASSES | AT_20_HZ


def cartesian(name, first=S1, second=S2):
    return {
        name.format(hole, axis): spin[k]
        for hole, spin in ((1, first), (2, second))
        for k, axis in enumerate("xyz")
    }


def csv(columns, sep=","):
    return pd.DataFrame(columns).to_csv(sep=sep, index=False)


def write_hdf5(path, tables, **attributes):
    """A table is a dict of columns, which becomes a group, or an array of records."""
    with h5py.File(path, "w") as file:
        for name, table in tables.items():
            if isinstance(table, dict):
                for column, values in table.items():
                    file[f"{name}/{column}"] = values
            else:
                file[name] = table
        file.attrs.update(attributes)
    return path


def check(result, expected=AT_INFINITY, tolerance=1e-6):
    for name, values in expected.items():
        np.testing.assert_allclose(
            result.numbers(name), values, rtol=0, atol=tolerance, err_msg=name
        )
