"""Writes lalsuite_calls.json: calls of LALSuite's two functions, and their results."""

import json
from pathlib import Path

from lal import MSUN_SI
from lalsimulation.tilts_at_infinity import calc_tilts_at_infty_hybrid_evolve, prec_avg_tilt_comp

BINARIES = [
    [50 * MSUN_SI, 25 * MSUN_SI, 0.8, 0.6, 1.0, 2.0, 0.5, 20.0],
    [20 * MSUN_SI, 33 * MSUN_SI, 0.4, 0.9, 2.2, 0.7, 4.5, 10.0],
    [2 * MSUN_SI, 1 * MSUN_SI, 0.5, 0.7, 0.9, 1.4, 2.0, 1.0],  # beyond the transition
]
AVERAGED = [{}, {"Lf": 30.0}, {"LPNspins": False}, {"LPNorder": 1.5}, {"LPNorder": 0}]
HYBRID = [{"version": "v2"}, {"version": "v2", "Lf": 100.0}, {"prec_only": True}]

calls = [
    json.dumps([function.__name__, binary, options, function(*binary, **options)])
    for function, choices in [
        (prec_avg_tilt_comp, AVERAGED),
        (calc_tilts_at_infty_hybrid_evolve, HYBRID),
    ]
    for options in choices
    for binary in BINARIES
]
Path(__file__).with_name("lalsuite_calls.json").write_text("[\n" + ",\n".join(calls) + "\n]\n")
