"""Describes the public interface as plain data. interface.json is what this printed for the first release."""

import inspect
import json

import click

import hece
from hece.cli import main


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [[own.name, own.kind.name, "required" if own.default is own.empty else repr(own.default)] for own in found]


def describe(item):
    if not inspect.isclass(item):
        return {"parameters": parameters(item)}
    members = {name: getattr(item, name) for name in vars(item) if not name.startswith("_") or name == "__init__"}
    return {
        "bases": [base.__name__ for base in item.__mro__[1:]],
        "fields": list(getattr(item, "_fields", ())),
        "defaults": sorted(getattr(item, "_field_defaults", ())),
        "members": {name: parameters(own) if inspect.isroutine(own) else [] for name, own in members.items()},
    }


def options(command):
    return {
        name: {"choices": sorted(getattr(own.type, "choices", ())), "flag": getattr(own, "is_flag", False),
               "required": own.required, "repeats": own.multiple or own.nargs == -1}
        for own in command.params
        for name in own.opts + own.secondary_opts
    }  # fmt: skip


def interface():
    context = click.Context(main)
    return {
        "exports": {name: describe(getattr(hece, name)) for name in hece.__all__},
        "commands": {name: options(main.get_command(context, name)) for name in main.list_commands(context)},
    }


if __name__ == "__main__":
    groups = (",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in own.items()) for own in interface().values())
    print('{{"exports": {{\n{}\n}}, "commands": {{\n{}\n}}}}'.format(*groups))
