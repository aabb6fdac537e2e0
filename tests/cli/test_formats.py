"""Files in the layouts of other codes, written here; test_samples.py has real ones."""

import gzip
import json
import math
import re

import h5py
import numpy as np
import pandas as pd
import pytest

POSTERIOR = pd.DataFrame(
    {
        "mass_1": [36.0, 40.0, 31.0],
        "mass_2": [29.0, 22.0, 30.0],
        "a_1": [0.3, 0.9, 0.5],
        "a_2": [0.4, 0.1, 0.7],
        "tilt_1": [0.5, 2.0, 1.5],
        "tilt_2": [1.0, 0.2, 3.0],
        "phi_12": [6.0, 0.1, 3.5],
    }
)
LAL_NAMES = ["m1", "m2", "a1", "a2", "tilt1", "tilt2", "phi12"]
MATRIX = {"parameter_names": list(POSTERIOR), "samples": POSTERIOR.to_numpy().tolist()}
RECORDS = POSTERIOR.to_records(index=False)
F_REF = 16.0
ISOTROPIC = [w for n in ("theta1", "theta2", "deltaphi") for w in ("--set", f"{n}=isotropic")]


def write_tree(path, tree):
    def write(group, branch):
        for name, value in branch.items():
            if isinstance(value, dict):
                write(group.create_group(name), value)
            else:
                is_text = isinstance(value, list) and isinstance(value[0], str)
                group[name] = np.array(value, dtype="S") if is_text else value

    with h5py.File(path, "w") as file:
        write(file, tree)


def analysis(samples, waveform="IMRPhenomXPHM", f_ref=F_REF, f_low=10.0, key="posterior_samples"):
    meta = {"meta_data": {"f_ref": [f_ref], "f_low": [f_low]}}
    return {key: samples, "approximant": [waveform], "meta_data": meta}


def metafile(*arguments, **options):
    about = {"version": {"pesummary": ["1"]}, "history": {"creator": ["someone"]}}
    return about | {"C01:X": analysis(*arguments, **options)}


def bilby(posterior):
    arguments = {"reference_frequency": F_REF, "waveform_approximant": "IMRPhenomXP"}
    return {"posterior": posterior, "meta_data": {"likelihood": {"waveform_arguments": arguments}}}


def bilby_json(path):
    snr = [{"__complex__": True, "real": 1.0, "imag": 2.0}] * 3
    content = POSTERIOR.to_dict("list") | {"snr": snr, "log_prior": [-math.inf, math.nan, 1.0]}
    path.write_text(json.dumps(bilby({"__dataframe__": True, "content": content})))


def rift(path):
    columns = {"m1": POSTERIOR.mass_1, "m2": POSTERIOR.mass_2}
    for hole, azimuth in (1, 1.0), (2, 1.0 + POSTERIOR.phi_12):
        size, tilt = POSTERIOR[f"a_{hole}"], POSTERIOR[f"tilt_{hole}"]
        columns[f"a{hole}x"] = size * np.sin(tilt) * np.cos(azimuth)
        columns[f"a{hole}y"] = size * np.sin(tilt) * np.sin(azimuth)
        columns[f"a{hole}z"] = size * np.cos(tilt)
    np.savetxt(path, pd.DataFrame(columns), header=" ".join(columns))


def pycbc(path):
    names = [
        "mass1",
        "mass2",
        "spin1_a",
        "spin2_a",
        "spin1_polar",
        "spin2_polar",
        "spin2_azimuthal",
    ]
    samples = POSTERIOR.set_axis(names, axis=1).assign(spin1_azimuthal=0.0)
    write_tree(path, {"samples": samples.to_dict("list"), "likelihood_stats": {"loglr": [1.0]}})


LAL = POSTERIOR.set_axis(LAL_NAMES, axis=1).assign(f_ref=F_REF)
CHAINS = {"chain_0": RECORDS[:1], "chain_1": RECORDS[1:]}
OLD_NESTING = {
    "posterior_samples": {"X": MATRIX},
    "meta_data": {"X": {"meta_data": {"f_ref": [F_REF]}}},
}
WITH_FREQUENCY = {
    "PESummary records": lambda path: write_tree(path, metafile(RECORDS)),
    "PESummary matrix": lambda path: write_tree(path, metafile(MATRIX)),
    "PESummary chains": lambda path: write_tree(path, metafile(CHAINS, key="mcmc_chains")),
    "PESummary old nesting": lambda path: write_tree(path, OLD_NESTING),
    "PESummary SEOBNR": lambda path: write_tree(
        path, metafile(RECORDS, "SEOBNRv4PHM", 20.0, F_REF)
    ),
    "PESummary SEOBNRv3_opt_rk4": lambda path: write_tree(
        path, metafile(RECORDS, "SEOBNRv3_opt_rk4", 20.0, F_REF)
    ),
    "PESummary JSON": lambda path: path.write_text(json.dumps(metafile(MATRIX))),
    "bilby JSON": bilby_json,
    "bilby HDF5": lambda path: write_tree(
        path, bilby(POSTERIOR.to_dict("list") | {"snr": [1 + 2j] * 3}) | {"samples": [[1.0]]}
    ),
    "LALInference text": lambda path: LAL.to_csv(path, sep="\t", index=False),
    "LALInference HDF5": lambda path: write_tree(
        path, {"lalinference": {"lalinference_nest": {"posterior_samples": LAL.to_records()}}}
    ),
}
WITHOUT_FREQUENCY = {
    "PESummary text": lambda path: POSTERIOR.to_csv(path, sep="\t", index=False),
    "RIFT text": rift,
    "PyCBC HDF5": pycbc,
}


@pytest.mark.parametrize("packed", [False, True], ids=["plain", "gzip"])
@pytest.mark.parametrize("form", WITH_FREQUENCY | WITHOUT_FREQUENCY)
def test_posteriors(precessa, tmp_path, form, packed):
    path = tmp_path / "posterior"
    (WITH_FREQUENCY | WITHOUT_FREQUENCY)[form](path)
    if packed:
        path.write_bytes(gzip.compress(path.read_bytes()))
    start = ["--from", f"{F_REF}Hz"]
    if form in WITHOUT_FREQUENCY:
        assert "--from 20Hz" in precessa("evolve", path, "--to", "inf", status=2).stderr
    result = precessa("evolve", "posterior", "--to", "inf", *start * (form in WITHOUT_FREQUENCY))
    assert form.split()[0] in result.stderr and "warning" not in result.stderr

    ours = POSTERIOR.iloc[:, 2:].set_axis(["chi1", "chi2", "theta1", "theta2", "deltaphi"], axis=1)
    ours["q"] = POSTERIOR.mass_2 / POSTERIOR.mass_1
    ours["total_mass"] = POSTERIOR.mass_1 + POSTERIOR.mass_2
    expected = precessa("evolve", "-", "--to", "inf", *start, stdin=ours.to_csv(index=False))
    for name in "theta1", "theta2", "r_initial":
        np.testing.assert_allclose(result.numbers(name), expected.numbers(name), rtol=1e-12)


def test_several_analyses_are_listed(precessa, tmp_path):
    write_tree(tmp_path / "in.h5", metafile(RECORDS) | {"C01:Y": analysis(RECORDS[:2], f_ref=50.0)})
    with h5py.File(tmp_path / "in.h5", "r+") as file:
        file["C01:Y/psds"] = h5py.SoftLink("/nowhere")
        file["C01:Y/loop"] = h5py.SoftLink("/C01:Y")
    for options in [], ["--table", "C01:Z"]:
        assert "C01:X, C01:Y" in precessa("describe", "in.h5", *options, status=2).stderr
    assert "--table" in precessa("inspect", "in.h5").stdout
    assert precessa("describe", "in.h5", "--table", "C01:Y").text("f_ref") == ["50", "50"]


def test_inspect_shows_the_reading_and_runs_nothing(precessa, tmp_path):
    bilby_json(tmp_path / "in.json")
    shown = precessa("inspect", "in.json").stdout
    for fact in (
        "bilby (JSON)",
        "from mass_1, mass_2",
        "snr_real",
        "reference frequency, 16",
        "3 bin",
    ):
        assert fact in shown


def test_compas(precessa, tmp_path):
    columns = {
        "SEED": (np.array([2**64 - 1, 2, 3], dtype=np.uint64), "-"),
        "Mass(1)": ([10.0, 1.4, 8.0], "Msol"),
        "Mass(2)": ([20.0, 9.0, 7.0], "Msol"),
        "Stellar_Type(1)": ([14, 13, 14], "-"),
        "Stellar_Type(2)": ([14, 14, 14], "-"),
        "SemiMajorAxis@DCO": ([10.0, 1.0, 20.0], "Rsol"),  # not the usual AU
        "Eccentricity@DCO": ([0.1, 0.2, 0.0], "-"),
    }
    with h5py.File(tmp_path / "in.h5", "w") as file:
        for name, (values, unit) in columns.items():
            file[f"BSE_Double_Compact_Objects/{name}"] = values
            file[f"BSE_Double_Compact_Objects/{name}"].attrs["units"] = unit
    lines = [["FLOAT"] * len(columns), [unit for _, unit in columns.values()], list(columns)]
    lines += zip(*(values for values, _ in columns.values()), strict=True)
    text = "".join(",".join(f"{cell!s:>22}" for cell in line) + "\n" for line in lines)
    (tmp_path / "in.csv").write_text(text)

    for name in "in.h5", "in.csv":
        assert "--set chi1=" in precessa("evolve", name, "--to", "20Hz", status=2).stderr
        spins = ["--set", "chi1=0.5", "--set", "chi2=beta:2:5", *ISOTROPIC]
        result = precessa("evolve", name, *spins, "--to", "20Hz")
        assert result.text("SEED") == [str(2**64 - 1), "3"]
        assert result.numbers("q")[0] == 2
        assert result.numbers("a_initial")[0] == pytest.approx(10 * 6.957e8 / (30 * 1476.625))
        assert "kept 2 of 3 rows; left out 1 that are not two black holes" in result.stderr


BPP = pd.DataFrame(
    [
        (7, 1, 14, 30.0),
        (7, 14, 14, 20.0),
        (7, 14, 14, 0.001),
        (8, 14, 13, 5.0),
        (9, 14, 14, -1.0),
        (10, 14, 14, 10.0),
    ],
    columns=["bin_num", "kstar_1", "kstar_2", "sep"],
).assign(mass_1=10.0, mass_2=15.0, ecc=0.25, bhspin_1=0.5, bhspin_2=np.float32(0.25))


@pytest.mark.parametrize("layout", ["fixed", "table"])
def test_cosmic(precessa, tmp_path, layout):
    BPP.assign(größe=True).to_hdf(tmp_path / "in.h5", key="bpp", format=layout, complevel=5)
    kicks = pd.DataFrame({"bin_num": [7.0, 7.0, 10.0], "delta_theta_total": [5.0, 90.0, 45.0]})
    kicks.to_hdf(tmp_path / "in.h5", key="kick_info", format=layout)
    tilts = ["--map", "theta1=delta_theta_total", "--map", "theta2=delta_theta_total"]
    result = precessa("describe", "in.h5", *tilts, "--set", "deltaphi=0")
    assert result.text("bin_num") == ["7", "10"] and result.text("größe") == ["1", "1"]
    assert result.text("sep") == ["20", "10"] and result.text("chi2") == ["0.25", "0.25"]
    assert list(result.numbers("theta2")) == [math.pi / 2, math.pi / 4]
    for count in "kept 2 of 6", "1 that are not bound", "1 that come after a binary's birth":
        assert count in result.stderr


HISTORY = pd.DataFrame(
    [("H-rich", "detached", 9.0), ("BH", "detached", 2.0), ("BH", "contact", 1e-8)]
    + [("BH", "disrupted", math.nan)],
    columns=["S2_state", "state", "orbital_period"],
    index=[4, 4, 4, 5],
).assign(S1_state="BH", S1_mass=10.0, S2_mass=20.0, S1_spin=0.1, S2_spin=0.6, eccentricity=0.0)


def test_posydon(precessa, tmp_path):
    HISTORY.to_hdf(tmp_path / "in.h5", key="history", format="table", complevel=9)
    tilts = {"S1_spin_orbit_tilt_second_SN": [1.0, -0.5], "S2_spin_orbit_tilt_second_SN": [1, 0.25]}
    pd.DataFrame(tilts, index=[5, 4]).to_hdf(tmp_path / "in.h5", key="oneline", format="table")
    result = precessa("describe", "in.h5", "--set", "deltaphi=1")
    assert [result.text(n) for n in ("index", "theta1", "theta2")] == [["4"], ["0.5"], ["0.25"]]
    assert result.numbers("deltaphi")[0] == 1 - math.pi
    assert result.numbers("a")[0] == pytest.approx(
        (172800 / (60 * math.pi * 4.925491e-6)) ** (2 / 3)
    )


@pytest.mark.filterwarnings("ignore::pandas.errors.PerformanceWarning")
def test_pickled_columns_are_left_out_aloud(precessa, tmp_path):
    POSTERIOR.assign(note=[{}, "a", 1]).to_hdf(tmp_path / "in.h5", key="frame")
    result = precessa("describe", "in.h5", "--from", "20Hz")
    assert len(result.rows) == 3 and "pickled or neither numbers nor text: note" in result.stderr


def test_a_missing_filter_is_named(precessa, tmp_path):
    BPP.to_hdf(tmp_path / "in.h5", key="bpp", format="table", complib="blosc", complevel=5)
    result = precessa("inspect", "in.h5", status=2, env={"HDF5_PLUGIN_PATH": str(tmp_path)})
    (line,) = result.stderr.splitlines()
    assert "blosc" in line and "ptrepack" in line


def test_the_manuals_examples_print_what_it_shows(precessa, root, tmp_path):
    (tmp_path / "docs").symlink_to(root / "docs")
    manual = (root / "docs/input-formats.md").read_text().replace("\\\n", "")
    examples = re.findall(r"\$ precessa (evolve docs/.*)\n((?:[^$`].*\n)+)", manual)
    assert len(examples) == 3
    for command, shown in examples:
        status = 2 if shown.startswith("precessa:") else 0
        assert precessa(*command.split(), status=status).stderr.startswith(shown)
