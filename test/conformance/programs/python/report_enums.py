"""Prints, as JSON, every enum that a module of the standard library defines at its top or in a class."""
import contextlib
import enum
import importlib
import json
import pathlib
import re
import sys
import sysconfig

SKIPPED = {"test", "tests", "idle_test", "site-packages", "dist-packages"}


def enums_in(holder, module, path):
    for name, value in list(vars(holder).items()):
        if isinstance(value, type) and value.__module__.split(".")[0] == module.split(".")[0] and value.__name__ == name:
            if issubclass(value, enum.Enum):
                yield path + [name], value
            elif len(path) < 2:
                yield from enums_in(value, module, path + [name])


def plain(value):
    if isinstance(value, int):
        return str(int(value))
    return value if isinstance(value, str) else repr(value)


root = pathlib.Path(sysconfig.get_path("stdlib"))
report = []
for file in sorted(root.rglob("*.py")):
    parts = file.relative_to(root).with_suffix("").parts
    text = file.read_text("latin-1")
    if SKIPPED & set(parts) or parts[-1] == "__main__" or not re.search(r"\benum\b", text):
        continue
    name = ".".join(part for part in parts if part != "__init__")
    try:
        with contextlib.redirect_stdout(sys.stderr):
            module = importlib.import_module(name)
    except ImportError:
        continue
    for path, found in enums_in(module, name, []):
        # Those that `_convert_` fills from a C module have no members in any Python source.
        if re.search(rf"\bclass {path[-1]}\b|\b{path[-1]} = ", text) and found.__members__:
            members = {key: plain(member.value) for key, member in found.__members__.items()}
            report.append({"file": str(file), "symbol": ".".join(path), "members": members})
print(json.dumps(report))
