"""Setuptools' build backend, which asks for the grammar tools only where machines must be built."""

from __future__ import annotations

from typing import Any

import machines
from setuptools import build_meta
from setuptools.build_meta import *  # noqa: F403  the hooks that stay as they are

Settings = dict[str, Any] | None


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return [*machines.requirements(), *build_meta.get_requires_for_build_wheel(config_settings)]


def get_requires_for_build_sdist(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return [*machines.requirements(), *build_meta.get_requires_for_build_sdist(config_settings)]


def get_requires_for_build_editable(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    machines.requirements()  # a checkout builds on first use, but should not find out only then that it cannot
    return build_meta.get_requires_for_build_editable(config_settings)
