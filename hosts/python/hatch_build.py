"""Builds the Rust library into a wheel, and packs its source into an sdist."""

import json
import os
import platform
import re
import runpy
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

CRATES = ["analysis", "core", "ffi", "system"]
# Where an sdist keeps the crates; in a checkout they are two folders up.
PACKED = "rust"


def find_tool(name: str) -> str:
    found = shutil.which(name) or shutil.which(name, path=Path.home() / ".cargo" / "bin")
    if found is None:
        raise RuntimeError(f"building lrgraphon needs Rust's {name}; see https://rustup.rs")
    return found


def build_library(workspace: Path, arguments: list[str], environment: dict[str, str]) -> Path:
    command = [find_tool("cargo"), "build", "--release", "--package", "lrgraphon-ffi", *arguments]
    command += ["--message-format", "json-render-diagnostics"]
    built = subprocess.run(
        command, cwd=workspace, env=os.environ | environment, check=True, stdout=subprocess.PIPE
    )
    for message in map(json.loads, built.stdout.splitlines()):
        for file in map(Path, message.get("filenames", [])):
            if message["target"]["name"] == "lrgraphon" and file.suffix in (
                ".so",
                ".dylib",
                ".dll",
            ):
                return file
    raise RuntimeError("cargo built no shared library")


class RustHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        self.scratch = tempfile.TemporaryDirectory()
        places = [root / PACKED, root.parent.parent]
        workspace = next((p for p in places if (p / "ffi" / "Cargo.toml").is_file()), None)
        if workspace is None:
            raise RuntimeError(
                "the Rust source is missing; build from a whole checkout or an sdist"
            )
        if self.target_name == "sdist":
            build_data["force_include"].update(self.rust_source(workspace))
            return
        # Hatch loads this file by its path, so its neighbour cannot be imported.
        rules = runpy.run_path(str(root / "wheel_platform.py"))
        own = sysconfig.get_platform()
        build = rules["plan"](find_tool("rustc"), own, platform.machine(), os.environ)
        library = build_library(workspace, build.arguments, build.environment)
        tag = build.tag or rules["library_tag"](library.read_bytes(), own, set(platform_tags()))
        if version == "editable":
            beside_source = root / "src" / "lrgraphon" / library.name
            # Overwriting in place would crash a process that has the old one loaded.
            beside_source.unlink(missing_ok=True)
            shutil.copy(library, beside_source)
        else:
            build_data["force_include"][str(library)] = f"lrgraphon/{library.name}"
        for licence in workspace.glob("LICENSE*"):
            build_data["extra_metadata"][str(licence)] = licence.name
        # The library uses nothing of Python's, so one wheel serves every version.
        build_data["tag"] = f"py3-none-{tag}"
        build_data["pure_python"] = False

    def rust_source(self, workspace: Path) -> dict[str, str]:
        manifest = Path(self.scratch.name) / "Cargo.toml"
        whole = (workspace / "Cargo.toml").read_text(encoding="utf-8")
        members = f"members = {json.dumps(CRATES)}"
        manifest.write_text(re.sub(r"members = \[[^]]*]", members, whole), encoding="utf-8")
        paths = [workspace / name for name in [*CRATES, "Cargo.lock"]]
        paths += [manifest, *workspace.glob("LICENSE*")]
        return {str(path): f"{PACKED}/{path.name}" for path in paths}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
