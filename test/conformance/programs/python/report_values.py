"""Prints, as JSON, the value of each upper-case name and enum member of a file. Its statements run one by one."""
import ast
import enum
import json
import sys
import warnings

warnings.simplefilter("ignore")


def plain(value):
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, (str, float)) else str(value)


names = {"__name__": "generated"}
for statement in ast.parse(open(sys.argv[1], encoding="utf-8").read()).body:
    try:
        exec(compile(ast.Module([statement], []), "generated", "exec"), names)
    except (ArithmeticError, TypeError, ValueError, NameError):
        pass

report = {}
for name, value in names.items():
    if isinstance(value, enum.EnumMeta) and value.__members__:
        report.update({f"{name}.{key}": plain(member.value) for key, member in value.__members__.items()})
    elif name.isupper():
        report[name] = plain(value)
print(json.dumps(report))
