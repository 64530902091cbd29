"""Prints, as JSON, the upper-case numbers, strings and booleans that each module of the standard library assigns."""
import ast
import contextlib
import importlib
import json
import math
import pathlib
import sys
import sysconfig
import warnings

# Tests, other packages, and modules that start a program when they are imported.
SKIPPED = {"test", "tests", "site-packages", "dist-packages", "idlelib", "turtledemo", "antigravity", "this", "__main__"}

warnings.simplefilter("ignore")


def plain(value):
    if type(value) is bool:
        return str(value).lower()
    if type(value) is float:
        return value if math.isfinite(value) else None
    return str(value) if type(value) in (int, str) else None


root = pathlib.Path(sysconfig.get_path("stdlib"))
report = []
for file in sorted(root.rglob("*.py")):
    parts = file.relative_to(root).with_suffix("").parts
    if SKIPPED & set(parts) or parts == ("sitecustomize",):
        continue
    try:
        with contextlib.redirect_stdout(sys.stderr):
            module = importlib.import_module(".".join(part for part in parts if part != "__init__"))
    except Exception:  # A module for another platform fails in its own way.
        continue
    assignments = [statement for statement in ast.parse(file.read_bytes()).body if isinstance(statement, ast.Assign)]
    names = [target.id for one in assignments for target in one.targets if isinstance(target, ast.Name)]
    values = {name: plain(getattr(module, name, None)) for name in names if name.isupper()}
    values = {name: value for name, value in values.items() if value is not None}
    if values:
        report.append({"file": str(file), "values": values})
print(json.dumps(report))
