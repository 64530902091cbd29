"""Prints, as JSON, the commands and flags of a running program: report_commands.py FILE EXPRESSION."""
import argparse
import enum
import json
import inspect
import re
import runpy
import sys


def plain(value):
    if isinstance(value, enum.Enum):
        return plain(value.value) if type(value).__name__ != "Sentinel" else ""
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None or value is argparse.SUPPRESS else str(value)


def metavar_of(action, parser):
    if action.nargs == 0:
        return ""
    formatter = parser._get_formatter()
    return " ".join(formatter._metavar_formatter(action, formatter._get_default_metavar_for_optional(action))(1))


def of_argparse(parser, path, summary=None):
    titles = {action: group.title for group in parser._action_groups[2:] for action in group._group_actions}
    flags, children = [], []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            helps = {choice.dest: choice.help for choice in action._choices_actions}
            for child in dict.fromkeys(action.choices.values()):
                name = next(name for name, one in action.choices.items() if one is child)
                children += of_argparse(child, path + [name], helps.get(name) or child.description)
        elif not isinstance(action, argparse._HelpAction) and action.help is not argparse.SUPPRESS:
            is_switch = action.nargs == 0 and action.default == (not action.const)
            flags.append({
                "name": action.dest,
                "spellings": action.option_strings,
                "default": "" if is_switch else plain(action.default),
                "placeholder": metavar_of(action, parser) if action.option_strings else None,
                "required": action.required and action.nargs not in ("*", "..."),
                "choices": [plain(choice) for choice in action.choices or []],
                "section": titles.get(action),
                "comment": action.help and parser._get_formatter()._expand_help(action),
            })
    return [{"path": path, "flags": flags, "comment": summary}] + children


def placeholder_of(option, context):
    """The name of the value in the help, without its brackets."""
    if option.is_flag or option.count:
        return ""
    takes_context = "ctx" in inspect.signature(option.make_metavar).parameters
    metavar = option.make_metavar(context) if takes_context else option.make_metavar()
    return re.sub(r"^[<[]|[>\]]?(\.\.\.)?$", "", metavar)


def of_click(command, path, parent=None):
    context = command.context_class(command, parent=parent, info_name=(path or ["main"])[-1], **command.context_settings)
    flags = []
    for parameter in command.params:
        if getattr(parameter, "hidden", False) or parameter.name in ("install_completion", "show_completion"):
            continue
        is_option = parameter.param_type_name == "option"
        variables = [parameter.envvar] if isinstance(parameter.envvar, str) else parameter.envvar
        if not variables and is_option and context.auto_envvar_prefix:
            variables = [f"{context.auto_envvar_prefix}_{parameter.name.upper()}"]
        choices = getattr(parameter.type, "choices", [])
        typed = lambda value: value.name if isinstance(value, enum.Enum) and any(value is one for one in choices) else plain(value)
        default = typed((context.default_map or {}).get(parameter.name, parameter.default))
        is_required = parameter.required and not default
        if not default and isinstance(getattr(parameter, "show_default", None), str):
            default = parameter.show_default
        is_off = (getattr(parameter, "is_flag", False) or getattr(parameter, "count", False)) and default in ("false", "0")
        panel = getattr(parameter, "rich_help_panel", None)
        flags.append({
            "name": parameter.name,
            "spellings": parameter.opts + parameter.secondary_opts if is_option else [],
            "default": "" if is_off else default,
            "required": is_required,
            "choices": [typed(choice) for choice in choices],
            "placeholder": placeholder_of(parameter, context) if is_option else None,
            "section": panel if isinstance(panel, str) else None,
            "env": ", ".join(variables or []),
            "comment": getattr(parameter, "help", None),
        })
    children = [
        found
        for name, child in getattr(command, "commands", {}).items()
        if not child.hidden
        for found in of_click(child, path + [name], context)
    ]
    return [{"path": path, "flags": flags, "comment": (command.help or "").split("\f")[0]}] + children


program = eval(sys.argv[2], runpy.run_path(sys.argv[1]))
if type(program).__name__ == "Typer":
    import typer.main

    program = typer.main.get_command(program)
print(json.dumps(of_argparse(program, []) if isinstance(program, argparse.ArgumentParser) else of_click(program, [])))
