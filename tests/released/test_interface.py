"""A program written against a release keeps working."""

import json
from pathlib import Path

import pytest

from tests.released.interface import interface

RELEASED = json.loads(Path(__file__).with_name("interface.json").read_text(encoding="utf-8"))
# None stands for the earlier default, unless a merged dictionary shows another phone set.
WIDER_DEFAULTS = {("make_dictionary", "phones"): "None"}


@pytest.fixture(scope="module")
def today():
    return interface()


def assert_takes_the_same_calls(owner, released, current):
    positional = [own for own in released if own[1] != "KEYWORD_ONLY"]
    assert current[: len(positional)] == positional
    for name, kind, default in released:
        assert [name, kind, default] in current or [name, kind, WIDER_DEFAULTS.get((owner, name))] in current
    assert all(default != "required" for name, _, default in current if name not in [own[0] for own in released])


@pytest.mark.parametrize("name", RELEASED["exports"])
def test_an_export_keeps_its_shape(name, today):
    released, current = RELEASED["exports"][name], today["exports"][name]
    if "parameters" in released:
        assert_takes_the_same_calls(name, released["parameters"], current["parameters"])
        return
    assert set(released["bases"]) <= set(current["bases"])
    assert current["fields"][: len(released["fields"])] == released["fields"]
    assert {*released["defaults"], *current["fields"][len(released["fields"]) :]} <= set(current["defaults"])
    for member, parameters in released["members"].items():
        assert_takes_the_same_calls(name, parameters, current["members"][member])


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_keeps_its_options(command, today):
    released, current = RELEASED["commands"][command], today["commands"][command]
    for name, old in released.items():
        new = current[name]
        assert not new["choices"] or set(old["choices"] or ["any"]) <= set(new["choices"])
        assert (new["flag"], new["required"] <= old["required"], new["repeats"] >= old["repeats"]) == (
            old["flag"],
            True,
            True,
        )
    assert not any(new["required"] for name, new in current.items() if name not in released)
