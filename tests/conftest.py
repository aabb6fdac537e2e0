"""Keeps a skipped test from looking like one that passed.

If PRECESSA_MAY_SKIP is set, a test fails when it skips for a reason that does not match it.
A run in which all tests skip exits with 77, and each skip is added to the file PRECESSA_SKIP_LOG.
"""

import os
import re
from collections import Counter

import pytest

ALL_SKIPPED = 77
skips, ran = Counter(), set()


def judge(report):
    if report.skipped and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2].removeprefix("Skipped: ")
        allowed = os.environ.get("PRECESSA_MAY_SKIP")
        if allowed is None or (allowed and re.match(allowed, reason)):
            skips[report.nodeid.partition("::")[0], reason] += 1
        else:
            report.outcome = "failed"
            report.longrepr = f"This should have run here, but was skipped: {reason}"
    elif report.when == "call":
        ran.add(report.nodeid)


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    judge((yield).get_result())


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_make_collect_report():
    judge((yield).get_result())


def pytest_sessionfinish(session, exitstatus):
    if path := os.environ.get("PRECESSA_SKIP_LOG"):
        with open(path, "a") as log:
            for (file, reason), count in skips.items():
                log.write(f"Skipped {count} in {file}: {reason}\n")
    if skips and not ran and exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED):
        session.exitstatus = ALL_SKIPPED
