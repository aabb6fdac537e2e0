"""What the tests of the orbit-averaged, eccentric and LVK inspirals share."""

import numpy as np

BINARY = dict(q=0.5, chi1=0.8, chi2=0.6, theta1=1.0, theta2=2.0, deltaphi=0.5)
SPINS = list(BINARY)


def table(**columns):
    """CSV text; plain numbers are repeated to the length of the arrays."""
    rows = np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, columns.values())))
    lines = [list(columns)] + [[repr(float(cell)) for cell in row] for row in rows]
    return "".join(",".join(line) + "\n" for line in lines)


def population(count, seed, least_q=0.3):
    dice = np.random.default_rng(seed)
    return dict(
        q=dice.uniform(least_q, 1, count),
        chi1=dice.uniform(0.1, 1, count),
        chi2=dice.uniform(0.1, 1, count),
        theta1=np.arccos(dice.uniform(-1, 1, count)),
        theta2=np.arccos(dice.uniform(-1, 1, count)),
        deltaphi=dice.uniform(-np.pi, np.pi, count),
    )


def reference(root, name):
    rows = np.genfromtxt(root / "tests/reference" / name, delimiter=",", names=True)
    return {column: rows[column] for column in rows.dtype.names}


def directions(source):
    """cos theta1, cos theta2 and the triple product, of a result or a dictionary."""
    get = source.get if isinstance(source, dict) else source.numbers
    theta1, theta2, deltaphi = map(get, SPINS[3:])
    triple = np.sin(theta1) * np.sin(theta2) * np.sin(deltaphi)
    return np.array([np.cos(theta1), np.cos(theta2), triple])


def final_directions(rows):
    return np.array([rows[f"{name}_final"] for name in ("costheta1", "costheta2", "triple")])


def assert_close(got, expected, absolute=0.0, relative=0.0):
    np.testing.assert_allclose(got, expected, rtol=relative, atol=absolute, equal_nan=False)


def evolver(precessa, method):
    """`evolve(columns, to, *options)`, which runs that method."""

    def evolve(columns, to, *options, **settings):
        text = columns if isinstance(columns, str) else table(**columns)
        arguments = ["evolve", "-", "--to", to, "--method", method, *options]
        return precessa(*arguments, stdin=text, **settings)

    return evolve
