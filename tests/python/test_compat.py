"""Every function of the drop-in beside the installed `precession`."""

import inspect
import warnings

import numpy as np
import precession
import precession.eccentricity
import pytest

import precessa.compat
import precessa.compat.eccentricity

PAIRS = {
    "circular": (precessa.compat, precession),
    "eccentric": (precessa.compat.eccentricity, precession.eccentricity),
}
ANGLES, HOLES = "theta1 theta2 deltaphi", "q chi1 chi2"


def public(module):
    # `func` is a loop variable that precession.eccentricity leaves behind.
    return sorted(n for n, f in vars(module).items() if inspect.isfunction(f) and n != "func")


def arguments(count):
    """A consistent value for each name of an argument, made by the peer alone."""
    dice, p = np.random.default_rng(count), precession
    uniform = lambda low, high: dice.uniform(low, high, count)  # noqa: E731
    q, chi1, chi2 = holes = uniform(0.3, 0.9), uniform(0.3, 1), uniform(0.3, 1)
    theta1, theta2, deltaphi = angles = uniform(0.4, 2.7), uniform(0.4, 2.7), uniform(0.4, 2.7)
    r, e = uniform(15, 25), uniform(0.2, 0.5)
    a = r / (1 - e**2)
    deltachi, kappa, chieff = p.angles_to_conserved(*angles, r, *holes)
    turn = np.linalg.qr(dice.normal(size=(3, 3)))[0]
    Lvec, S1vec, S2vec = p.angles_to_Lframe(*angles, r, *holes) @ (turn * np.linalg.det(turn))
    given = dict(
        q=q, chi1=chi1, chi2=chi2, theta1=theta1, theta2=theta2, deltaphi=deltaphi, r=r, a=a, e=e,
        deltachi=deltachi, kappa=kappa, chieff=chieff, Lvec=Lvec, S1vec=S1vec, S2vec=S2vec,
        u=p.eval_u(r, q), uc=p.eval_u(a, q), L=p.eval_L(r, q), J=p.eval_J(kappa=kappa, r=r, q=q),
        m1=p.eval_m1(q), m2=p.eval_m2(q), S1=p.eval_S1(q, chi1), S2=p.eval_S2(q, chi2),
        eta=p.eval_eta(q), t=uniform(0, 1e5), m=uniform(0.1, 0.9), n=uniform(-2, 0.9),
        phi=uniform(0.1, 1.5), kappatilde=uniform(0, 1), deltachitilde=uniform(0, 1),
        fGW=uniform(10, 20), fgw=uniform(10, 20), M_msun=uniform(20, 60), omega=a**-1.5,
        ddeltachidt=uniform(-1, 1), low=uniform(-2, -1), up=uniform(1, 2), rescaled=uniform(0, 1),
        x=Lvec, y=S1vec, vec=S2vec, align_zaxis=Lvec, align_xzplane=S1vec,
        Lh=p.normalize_nested(Lvec), S1h=p.normalize_nested(S1vec), S2h=p.normalize_nested(S2vec),
    )  # fmt: skip
    return {k: v[0] if count == 1 and v.ndim == 1 else v for k, v in given.items()}


ARGUMENTS = {"scalars": arguments(1), "arrays": arguments(3)}


def stops(*factors):
    """Rows of stops, as multiples of the separation."""
    return lambda g: np.multiply.outer(g["r"], factors)


def axes(*factors):
    return lambda g: np.multiply.outer(g["a"], factors)


def inverse_momenta(name):
    return lambda g: np.multiply.outer(g[name], [1, 0.8, 0.5])


def chosen(names="", **values):
    """Arguments beyond the required ones. A function of all arguments stands for its result."""
    return names, values


CYCLE = f"kappa r chieff {HOLES}"
CONSTANT = ["kappa", "r", "u", "a", "e", "uc", "chieff", "q", "chi1", "chi2"]
CONSTANT += ["deltachiminus", "deltachiplus", "deltachi3"]
CALLS = {
    "affine": [chosen(vec=lambda g: g["q"])],
    "angles_to_conserved": [chosen(), chosen(full_output=True)],
    "conserved_to_angles": [chosen(), chosen(cyclesign=-1)],
    "deltachilimits": [chosen(f"chieff {HOLES}"), chosen(CYCLE)],
    "deltachiresonance": [chosen(CYCLE), chosen(f"kappa u chieff {HOLES}")],
    "deltachiroots": [chosen(), chosen(full_output=False), chosen(precomputedroots=np.eye(3))],
    "dchidt2_RHS": [chosen(), chosen(donotnormalize=True)],
    "eval_a": [chosen("L e q"), chosen("u e q"), chosen("uc q")],
    "eval_e": [chosen("L a q"), chosen("u a q"), chosen("u uc q")],
    "eval_r": [chosen("L q"), chosen("u q")],
    "eval_J": [chosen(f"{ANGLES} r {HOLES}"), chosen("kappa r q")],
    "eval_kappa": [chosen(f"{ANGLES} r {HOLES}"), chosen("J r q")],
    "eval_S": [chosen("deltachi kappa r chieff q"), chosen(f"{ANGLES} {HOLES}")],
    "eval_costheta12": [chosen(ANGLES)],
    "eval_theta12": [chosen(ANGLES)],
    "eval_cyclesign": [chosen("ddeltachidt"), chosen("deltaphi"), chosen("Lvec S1vec S2vec")],
    "eval_chip": [
        chosen(form, which=which)
        for form in (f"{ANGLES} r {HOLES}", f"deltachi {CYCLE}")
        for which in ("heuristic", "generalized", "averaged", "rms")
    ],
    "eval_phiL": [chosen(), chosen(cyclesign=-1)],
    "eval_tau": [chosen(), chosen(return_psiperiod=True), chosen(donotnormalize=True)],
    "gwfrequency_maxharmonic": [chosen(), chosen(method="H21")],
    "gwfrequency_to_a": [chosen(), chosen(harmonic=3, PNorder=[0, 1.5])],
    "a_to_gwfrequency": [chosen(), chosen(harmonic=3, PNorder=[0, 2])],
    "gwfrequency_to_pnseparation": [chosen(), chosen(PNorder=[1, 2])],
    "pnseparation_to_gwfrequency": [chosen(), chosen(PNorder=[0, 1.5])],
    "ismonotonic": [chosen(vec=np.array([1, 2, 2]), which=w) for w in ("<", "<=", ">", ">=")],
    "kappalimits": [chosen(f"r {HOLES}"), chosen(f"r chieff {HOLES}")],
    "morphology": [chosen(), chosen(simpler=True)],
    "omegasq_aligned": [chosen(which=which) for which in ("uu", "up-down", "-+", "downdown")],
    "precession_average": [chosen(func=lambda g: lambda deltachi: np.cos(5 * deltachi))],
    "remnantkick": [
        chosen(maxphase=True),
        chosen(maxphase=True, kms=True, full_output=True, hangupkick=False),
        chosen(maxphase=True, superkick=False, crosskick=False),
    ],
    "remnantspin": [chosen(which=f"HBR16_{n}{c}") for n in (12, 33, 34) for c in ("", "corr")],
    "roots_vec": [chosen(p=[[1, -6, 11, -6], [2, 0, 1, 5]])],
    "scalar_nested": [chosen(k=lambda g: np.atleast_1d(g["q"]))],
    "tiler": [chosen(thing=t, shaper=lambda g: g["q"]) for t in (2.5, [1, 2])],
    "wraproots": [
        chosen(coefficientfunction=lambda g: lambda: np.array([[1, 1], [0, 0], [-4, 4]]))
    ],
    "integrator_precav": [chosen(kappainitial=lambda g: g["kappa"], u=inverse_momenta("u"))],
    "inspiral_precav": [
        chosen(f"{ANGLES} {HOLES}", r=stops(1, 10, np.inf), requested_outputs=CONSTANT[:-3]),
        chosen(f"kappa chieff {HOLES}", u=inverse_momenta("u"), requested_outputs=CONSTANT),
    ],
    "inspiral_orbav": [
        chosen(f"{ANGLES} {HOLES}", r=stops(1, 0.97, 0.95)),
        chosen(f"Lh S1h S2h {HOLES}", r=stops(1, 1.02), PNorderpre=[0], PNorderrad=[0, 1.5]),
        chosen(f"deltachi kappa chieff {HOLES}", r=stops(1, 0.98), cyclesign=-1),
    ],
    "integrator_orbav": [
        chosen(
            v=lambda g: stops(1, 0.98)(g) ** -0.5,
            **{f"{name}initial": lambda g, name=name: g[name] for name in ("Lh", "S1h", "S2h")},
        )
    ],
    "inspiral": [
        chosen(f"{ANGLES} {HOLES}", r=stops(1, 2), which="precav", requested_outputs=CONSTANT)
    ],
}
ECCENTRIC_CALLS = {
    "inspiral_precav": [
        chosen(f"{ANGLES} e {HOLES}", a=axes(1, 0.9, 0.7), requested_outputs=CONSTANT),
        chosen(f"kappa chieff u {HOLES}", uc=inverse_momenta("uc"), requested_outputs=CONSTANT),
    ],
}
# These have tests of their own, further down or in test_compat_differences.py.
ELSEWHERE = {"deltachilimits_definition", "widenutation_condition", "eccentricize", "rhs_precav"}
ELSEWHERE |= {"deltachisampling", "isotropic_angles", "sample_unitsphere", "rhs_orbav"}
ELSEWHERE |= {"inspiral_hybrid"}
ECCENTRIC_ELSEWHERE = {"inspiral_orbav", "integrator_orbav", "inspiral"}
# The peer leaves the slowing of an eccentric orbit out of these; the value is the power of time.
TIMED = dict(eval_tau=1, tofdeltachi=1, dchidt2_RHS=-2, omegasq_aligned=-2, eval_OmegaL=-1)
TIMED |= dict(eval_nutation_freq=-1, eval_bracket_omega=-1, eval_delta_omega=-1)
# The peer's own accuracy, where it integrates.
LOOSE = dict(inspiral_orbav=2e-6, integrator_orbav=2e-6, inspiral_precav=2e-7, inspiral=2e-7)
LOOSE |= dict(integrator_precav=2e-7, eval_chip=1e-7, eval_chip_averaged=1e-7)
LOOSE |= dict(eval_bracket_theta=1e-7, precession_average=1e-7)


def keywords_for(function, call, given):
    names, values = call
    parameters = inspect.signature(function).parameters
    if "args" in parameters and "which" in parameters:  # `inspiral`
        parameters = inspect.signature(precession.inspiral_precav).parameters
    wanted = {name for name, p in parameters.items() if p.default is p.empty} | set(names.split())
    if "r" in wanted and "r" not in parameters:
        wanted |= {"a", "e"}
    keywords = {name: given[name] for name in wanted & parameters.keys() & given.keys()}
    return keywords | {k: v(given) if callable(v) else v for k, v in values.items()}


def assert_agrees(ours, theirs, tolerance=1e-9):
    if isinstance(theirs, dict):
        assert list(ours) == list(theirs)
        for name in theirs:
            assert_agrees(ours[name], theirs[name], tolerance)
        return
    assert np.shape(ours) == np.shape(theirs)
    if np.asarray(theirs).dtype.kind in "Ub":
        np.testing.assert_array_equal(ours, theirs)
    else:
        scale = np.nanmax(np.abs(np.where(np.isinf(theirs), 0, theirs)))
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=tolerance * scale)


def quietly(function, *args, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return function(*args, **keywords)


def eccentric_reference(name, call, given):
    """The peer's result, mended where it is known to be wrong."""
    theirs = getattr(precession.eccentricity, name)
    keywords = keywords_for(theirs, call, given)
    slowness = (1 - given["e"] ** 2) ** -1.5
    if name == "deltachioft":
        keywords["t"] = keywords["t"] / slowness
    try:
        result = quietly(theirs, **keywords)
    except TypeError:  # its wrapper fails without a and e, and on functions with **kwargs
        circular = getattr(precession, name)
        result = quietly(circular, **keywords_for(circular, call, given))
    if name == "intertial_ingredients":
        result[0] /= slowness
    if name in TIMED and "donotnormalize" not in keywords:
        result = result * slowness ** TIMED[name]
    return result


@pytest.mark.parametrize("kind", PAIRS)
def test_names_arguments_and_defaults(kind):
    ours, theirs = PAIRS[kind]
    assert sorted(ours.__all__) == public(theirs)
    for name in public(theirs):
        mine, peers = (inspect.signature(getattr(m, name)).parameters for m in (ours, theirs))
        extra = ["r"] if kind == "circular" else ["a", "e"]
        assert list(mine) == list(peers) + (extra if name.endswith("theta12") else []), name
        for key, parameter in peers.items():
            default = parameter.default
            assert mine[key].default == (tuple(default) if isinstance(default, list) else default)
        assert getattr(ours, name).__doc__


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("size", ARGUMENTS)
@pytest.mark.parametrize(
    "kind, name",
    [
        (kind, name)
        for kind, (_, theirs) in PAIRS.items()
        for name in public(theirs)
        if name not in ELSEWHERE and not (kind == "eccentric" and name in ECCENTRIC_ELSEWHERE)
    ],
)
def test_values_and_shapes(kind, name, size):
    ours, theirs = (getattr(module, name) for module in PAIRS[kind])
    given = ARGUMENTS[size]
    for call in (CALLS | ECCENTRIC_CALLS if kind == "eccentric" else CALLS).get(name, [chosen()]):
        if kind == "eccentric":
            expected = eccentric_reference(name, call, given)
        else:
            expected = quietly(theirs, **keywords_for(theirs, call, given))
        assert_agrees(ours(**keywords_for(ours, call, given)), expected, LOOSE.get(name, 1e-9))


def pick(given, names):
    return {name: given[name] for name in names.split()}


@pytest.mark.parametrize("kind", PAIRS)
def test_the_rate_of_kappa(kind):
    ours, theirs = PAIRS[kind]
    state = pick(ARGUMENTS["scalars"], f"kappa u chieff {HOLES}")
    far = precession.eval_kappa(**pick(ARGUMENTS["scalars"], f"{ANGLES} {HOLES}"), r=np.inf)
    for keywords in (state, state | {"u": 0.0, "kappa": far[0]}):
        rate = ours.rhs_precav(**keywords)
        assert isinstance(rate, float)
        assert rate == pytest.approx(quietly(theirs.rhs_precav, **keywords), rel=1e-9)


def test_the_orbit_averaged_rates():
    g = ARGUMENTS["scalars"]
    state = np.concatenate([g["Lh"][0], g["S1h"][0], g["S2h"][0], [0]])
    for orders in ({}, dict(PNorderpre=[0], PNorderrad=[0, 2, 3])):
        keywords = pick(g, "q m1 m2 eta chi1 chi2 S1 S2") | orders
        ours, theirs = (m.rhs_orbav(state, 0.2, **keywords) for m in PAIRS["circular"])
        np.testing.assert_allclose(ours, theirs, rtol=1e-11)


def shapes(result):
    return [(k, np.shape(v)) for k, v in result.items()]


@pytest.mark.parametrize("size", ARGUMENTS)
def test_eccentric_orbits_have_the_peers_keys_and_shapes(size):
    """Its values are wrong at leading order; test_compat_differences.py checks ours."""
    ours, theirs = PAIRS["eccentric"]
    g = ARGUMENTS[size]
    a = axes(1, 0.99, 0.98)(g)
    given = pick(g, f"{ANGLES} e {HOLES}") | dict(a=a)
    zeros = dict(delta_lambda=0 * g["e"])
    expected = quietly(theirs.inspiral_orbav, **given, **zeros)
    found = ours.inspiral(**given, **zeros, which="orbav")
    assert shapes(found) == shapes(expected)
    for name in ("Lh", "S1h", "S2h"):
        assert_agrees(found[name][..., 0, :], expected[name][..., 0, :])
    switch = dict(aswitch=0.985 * g["a"])
    assert dict(shapes(ours.inspiral_hybrid(**given, **switch))) == dict(
        shapes(quietly(theirs.inspiral_hybrid, **given, **switch))
    )
    start = g["Lh"], g["S1h"], g["S2h"], 0 * g["e"], a, g["e"] ** 2, g["q"], g["chi1"], g["chi2"]
    assert_agrees(*(np.array(m.integrator_orbav(*start))[:, 0] for m in (ours, theirs)))


@pytest.mark.parametrize("size", ARGUMENTS)
def test_the_hybrid_inspiral_outwards(size):
    g = ARGUMENTS[size]
    given = pick(g, f"{ANGLES} {HOLES}")
    r, switch = stops(1, 1.02, 5, np.inf)(g), 1.05 * g["r"]
    found = precessa.compat.inspiral_hybrid(**given, r=r, rswitch=switch)
    # The peer's own function returns nothing in some releases; these are its legs.
    near = precession.inspiral_orbav(**given, r=stops(1, 1.02, 1.05)(g))
    handed_over = given | {name: near[name][:, -1] for name in ANGLES.split()}
    far = quietly(precession.inspiral_precav, **handed_over, r=stops(1.05, 5, np.inf)(g))
    assert_agrees(found["kappa"], np.hstack([near["kappa"][:, :2], far["kappa"][:, 1:]]), 1e-6)
    assert_agrees(found["theta1"][:, -1], far["theta1"][:, -1], 1e-5)
    assert set(found) == {*given, "deltachi", "kappa", "r", "u", "chieff"}


def test_eccentricize():
    ours, theirs = (m.eccentricize(lambda x, r, y=2: x * r * y) for m in PAIRS["eccentric"])
    assert inspect.signature(ours) == inspect.signature(theirs)
    assert ours(3, 10, e=0.6) == pytest.approx(theirs(3, 10, e=0.6))


@pytest.mark.parametrize("kind", PAIRS)
@pytest.mark.parametrize("size", ARGUMENTS)
@pytest.mark.parametrize("count", [1, 4000])
def test_draws_have_the_peers_shapes_and_distributions(kind, size, count):
    for name in ("deltachisampling", "isotropic_angles", "sample_unitsphere"):
        draws = []
        for seed, module in enumerate(PAIRS[kind]):
            function = getattr(module, name)
            np.random.seed(seed)
            draws.append(function(**keywords_for(function, chosen(N=count), ARGUMENTS[size])))
        assert draws[0].shape == draws[1].shape
        if count > 1:
            deciles = np.linspace(0.1, 0.9, 9)
            axis = draws[0].shape.index(count)
            edges = np.quantile(draws[1], deciles, axis=axis, keepdims=True)
            for share, edge in zip(deciles, edges, strict=True):
                assert np.abs(np.mean(draws[0] < edge, axis=axis) - share).max() < 0.045


@pytest.mark.parametrize("size", ARGUMENTS)
def test_drawn_angles_lie_on_the_peers_cycle_and_repeat_with_the_seed(size):
    g = ARGUMENTS[size]
    keywords = pick(g, f"{ANGLES} {HOLES}") | dict(r=stops(1, 3, 100)(g))
    results = []
    for seed in (1, 1, 2):
        np.random.seed(seed)
        results.append(precessa.compat.inspiral_precav(**keywords))
    found, again, other = results
    assert_agrees(found, again, 0)
    assert np.all(found["theta1"] != other["theta1"])
    expected = precession.inspiral_precav(**keywords)
    assert shapes(found) == shapes(expected)
    holes = [found[name][:, None] for name in HOLES.split()]
    angles = [found[name] for name in ANGLES.split()]
    deltachi, kappa, _ = precession.angles_to_conserved(*angles, found["r"], *holes)
    assert_agrees(kappa, expected["kappa"], 1e-7)
    assert_agrees(deltachi, found["deltachi"])
