"""Prints, as JSON, the keys of a dataclass or a pydantic model: report_settings.py FILE CLASS [VARIABLE...].

Each variable is set in turn, and reported with the key that it changes.
"""
import dataclasses
import enum
import json
import os
import runpy
import sys
import typing

REQUIRED = object()


def plain(value):
    if isinstance(value, enum.Enum):
        return plain(value.value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def fields_of(model):
    """The name, key, type and default of each field; nothing for a type that has no fields."""
    if not isinstance(model, type):
        return None
    if dataclasses.is_dataclass(model):
        hints = typing.get_type_hints(model, names)
        made = lambda field: REQUIRED if field.default_factory is dataclasses.MISSING else field.default_factory()
        default = lambda field: made(field) if field.default is dataclasses.MISSING else field.default
        return [(one.name, one.name, hints[one.name], default(one)) for one in dataclasses.fields(model) if one.init]
    if hasattr(model, "model_fields"):
        alias = lambda field: getattr(field.validation_alias, "choices", [field.validation_alias])[0]
        default = lambda field: REQUIRED if field.is_required() else field.get_default(call_default_factory=True)
        return [(name, alias(one) or name, one.annotation, default(one)) for name, one in model.model_fields.items()]
    if hasattr(model, "__fields__"):
        default = lambda field: REQUIRED if field.required else field.get_default()
        return [(name, one.alias, one.outer_type_, default(one)) for name, one in model.__fields__.items()]


def keys_of(model, prefix="", path=(), instance=None, optional=False):
    for name, key, hint, default in fields_of(model):
        default = getattr(instance, name) if instance else default
        origin, args = typing.get_origin(hint), [one for one in typing.get_args(hint) if one is not type(None)]
        inner = args[-1] if args else hint
        if fields_of(inner):
            step = {list: "[].", dict: ".<name>."}.get(origin, ".")
            given = default if isinstance(default, inner) else None
            yield from keys_of(inner, prefix + key + step, (*path, name), given, optional or default is not REQUIRED)
            continue
        choices = args if origin is typing.Literal else list(hint) if isinstance(hint, enum.EnumMeta) else []
        yield {
            "key": prefix + key,
            "path": (*path, name),
            "default": "" if default is REQUIRED else plain(default),
            "required": default is REQUIRED and not optional,
            "choices": [plain(choice) for choice in choices],
        }


def changed_by(variable):
    def read(settings, key):
        for name in key["path"]:
            settings = getattr(settings, name, None)
        return plain(settings)

    os.environ[variable] = "7"
    try:
        settings = model()
    except ValueError:
        return []
    finally:
        del os.environ[variable]
    return [key["key"] for key in keys if read(settings, key) in ("7", "7.0")]


names = runpy.run_path(sys.argv[1])
model = names[sys.argv[2]]
keys = list(keys_of(model))
print(json.dumps({"keys": keys, "variables": {variable: changed_by(variable) for variable in sys.argv[3:]}}))
