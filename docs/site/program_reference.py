"""The program's commands, options, columns and statuses, from `precessa reference`."""

import csv
import itertools
import subprocess

from markup import code, page, prose, sentence, table

Row = dict[str, str]

_COMMANDS = """Every command and option of the program, as `precessa COMMAND --help` gives them.
[The command line](../command-line.md) shows how to use them. Unless an option names a unit,
lengths and times are in units of the total mass M, with G = c = 1, and angles are in radians."""

_COLUMNS = """Every column that precessa writes, and every value of the column `status`, as
`precessa columns` gives them. They are the same in Python. The unit 1 marks a pure number, and M is
the total mass. A failure leaves NaN in the row's results, unless its meaning says otherwise, and a
note comes with a good result."""


def _command(command: Row, options: list[Row]) -> list[str]:
    def spelt(option: Row) -> str:
        if not option["name"].startswith("-"):
            return option["name"]
        return f"{option['name'].replace(',', ', ')} {option['value']}".strip()

    name = f"precessa {command['name']}"
    usage = [
        spelt(option) if option["kind"] == "required" else f"[{spelt(option)}]"
        for option in options
        if option["kind"] == "required" or not option["name"].startswith("-")
    ]
    rows = [(f"`{spelt(o)}`", sentence(f"{name} {o['name']}", o["meaning"])) for o in options]
    return [
        f"## {name}",
        sentence(name, command["meaning"]) + ".",
        code("text", " ".join([name, *usage, "[OPTIONS]" if options else ""])),
        table(["Option", "Meaning"], rows) if rows else "",
    ]


def _columns(title: str, columns: list[Row]) -> list[str]:
    if title.endswith("status"):
        heads = ["Status", "Kind", "Meaning"]
        rows = [
            (f"`{c['name']}`", c["value"] or "note" * (c["name"] != "ok"), prose(c["meaning"]))
            for c in columns
        ]
    else:
        heads = ["Column", "Unit", "Meaning"]
        rows = [(f"`{c['name']}`", c["value"], sentence(c["name"], c["meaning"])) for c in columns]
    return [f"## {prose(title)}", table(heads, rows)]


def pages(program: str) -> dict[str, str]:
    said = subprocess.run([program, "reference"], stdout=subprocess.PIPE, text=True, check=True)
    rows = list(csv.DictReader(said.stdout.splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))
    commands, columns = [], []
    for command in (row for row in rows if row["kind"] == "command"):
        commands += _command(command, [row for row in rows if row["group"] == command["name"]])
    listed = (row for row in rows if row["kind"] == "column")
    for title, group in itertools.groupby(listed, lambda row: row["group"]):
        columns += _columns(title, list(group))
    return {
        "command-line.md": page("Commands and options", _COMMANDS, *commands),
        "columns.md": page("Columns and statuses", _COLUMNS, *columns),
    }
