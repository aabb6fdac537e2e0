"""Runs the program on a table, and finds the options that its messages offer."""

import re
import shlex

from three_binaries import csv


def evolver(precessa):
    def run(columns, *options, to="inf", status=0):
        return precessa("evolve", "-", "--to", to, *options, stdin=csv(columns), status=status)

    return run


def offered(text):
    """The first run of options in a message."""
    return shlex.split(re.search(r"(--(map|set|units|from) ('.*?'|[^\s,]*[^\s,.]) ?)+", text)[0])


def line_with(word, text):
    (line,) = (line for line in text.splitlines() if word in line)
    return line
