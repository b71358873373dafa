"""Compiles scenario.schema.json with Python's jsonschema, and holds the bundled scenarios against it."""

import json
import re
import subprocess
import sys
from pathlib import Path

import jsonschema


def patterns_in(value):
    if isinstance(value, dict):
        if isinstance(value.get("pattern"), str):
            yield value["pattern"]
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from patterns_in(item)


def main(scratch):
    schema = json.loads(Path("scenario.schema.json").read_text())
    kind = jsonschema.validators.validator_for(schema, default=None)
    kind.check_schema(schema)
    # A validator compiles only the patterns that a scenario reaches.
    assert [re.compile(pattern) for pattern in patterns_in(schema)]
    validator = kind(schema)
    names = sorted(path.stem for path in Path("scenarios").glob("*.yaml"))
    for name in names:
        file = scratch / f"{name}.json"
        subprocess.run(["node", "dist/cli.js", "init", name, file], check=True, stdout=subprocess.DEVNULL)
        scenario = json.loads(file.read_text())
        validator.validate(scenario)
        for fault in [{"name": "two\nlines"}, {"spaceing": 0.1}, {"spacing": [0.1]}]:
            assert not validator.is_valid({**scenario, **fault}), fault
    assert names
    print(f"Python's jsonschema accepts the {len(names)} bundled scenarios, and refuses faulty ones.")


main(Path(sys.argv[1]))
