"""Wheels get tags that pip accepts and that are true. rustc answers for targets that it lacks."""

import json
import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from packaging import tags
from packaging.utils import parse_wheel_filename

from conftest import absent

RULES = runpy.run_path(str(Path(__file__).parents[1] / "wheel_platform.py"))


@pytest.mark.parametrize(
    ("machine", "asked", "tag"),
    [
        ("arm64", None, "macosx_11_0_arm64"),
        ("arm64", "10.9", "macosx_11_0_arm64"),
        ("arm64", "14.4", "macosx_14_0_arm64"),
        ("x86_64", "10.15", "macosx_10_15_x86_64"),
    ],
)
def test_macos_tag_names_what_is_built(machine, asked, tag):
    environment = {k: v for k, v in os.environ.items() if k != "MACOSX_DEPLOYMENT_TARGET"}
    environment |= {"MACOSX_DEPLOYMENT_TARGET": asked} if asked else {}
    build = RULES["plan"]("rustc", "macosx-14.4-universal2", machine, environment)
    assert build.tag == tag
    assert tag in tags.mac_platforms((14, 4), machine)
    words = "--print", "deployment-target", *build.arguments
    built_for = RULES["ask"]("rustc", environment | build.environment, *words)
    assert built_for.strip().split("=")[1].split(".") == tag.split("_")[1:3]


def test_musl_builds_a_shared_library():
    def files(flags):
        words = "--target x86_64-unknown-linux-musl --crate-type cdylib --print file-names -"
        command = ["rustc", *words.split(), *flags]
        return subprocess.run(command, input="", capture_output=True, text=True).stdout

    flags = RULES["musl_build"]({"RUSTFLAGS": "-Copt-level=1"}).environment["RUSTFLAGS"].split()
    assert flags[0] == "-Copt-level=1"
    assert (".so" in files([]), ".so" in files(flags)) == (False, True)


@pytest.mark.parametrize(
    ("needs", "tag"),
    [
        (b"\0GLIBC_2.2.5\0GLIBC_2.34\0GLIBC_2.4", "manylinux_2_34_x86_64"),
        (b"\0GLIBC_2.2.5", "manylinux_2_17_x86_64"),
        (b"\0GLIBC_2.17\0GLIBC_ABI_DT_RELR", "manylinux_2_36_x86_64"),
        (b"\0GLIBC_2.39", "linux_x86_64"),
        (b"\0libc.musl-x86_64.so.1", "linux_x86_64"),
    ],
)
def test_linux_tag_follows_the_needs_of_the_library(needs, tag):
    accepted = [f"manylinux_2_{minor}_x86_64" for minor in range(5, 37)]
    assert RULES["library_tag"](needs, "linux-x86_64", accepted) == tag


@pytest.mark.skipif("manylinux" not in "".join(tags.platform_tags()), reason="needs glibc")
def test_auditwheel_finds_the_tag_of_the_wheel():
    wheel = Path(os.environ.get("LRGRAPHON_WHEEL") or absent("LRGRAPHON_WHEEL"))
    (tag,) = parse_wheel_filename(wheel.name)[3]
    shown = subprocess.check_output([sys.executable, "-m", "auditwheel", "show", "--json", wheel])
    assert tag.platform.startswith("manylinux")
    assert json.loads(shown)["overall_tag"] == tag.platform
