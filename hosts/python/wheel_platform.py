"""How the library is built on each platform, and the wheel tag that is then true of it."""

import re
import subprocess
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

# Rust's standard library needs glibc 2.17 whatever symbols it uses.
OLDEST_GLIBC = 17
# The glibc that first read packed relocations. The linker names this need without a number.
GLIBC_WITH_RELR = 36


@dataclass(frozen=True)
class Build:
    """What cargo is given. `tag` is None if it depends on the library that comes out."""

    arguments: list[str] = field(default_factory=list)
    environment: dict[str, str] = field(default_factory=dict)
    tag: str | None = None


def plan(rustc: str, platform: str, machine: str, environment: Mapping[str, str]) -> Build:
    """`platform` is Python's own, as `sysconfig` has it; `machine` is what it now runs as."""
    if platform.startswith("macosx"):
        return macos_build(rustc, machine, environment)
    if 'target_env="musl"' in ask(rustc, environment, "--print", "cfg"):
        return musl_build(environment)
    return Build()


def macos_build(rustc: str, machine: str, environment: Mapping[str, str]) -> Build:
    """Python's own platform may be `universal2`, and names the macOS that Python was built for."""
    target = ["--target", {"arm64": "aarch64"}.get(machine, machine) + "-apple-darwin"]
    oldest = ask(rustc, environment, "--print", "deployment-target", *target)
    major, minor = map(int, re.findall(r"\d+", oldest)[:2])
    # From macOS 11 on pip knows only whole versions, so the library must run on all of one.
    minor = minor if major == 10 else 0
    chosen = {"MACOSX_DEPLOYMENT_TARGET": f"{major}.{minor}"}
    return Build(target, chosen, f"macosx_{major}_{minor}_{machine}")


def musl_build(environment: Mapping[str, str]) -> Build:
    """Rust links musl statically by default, and then builds no shared library."""
    # Cargo ignores RUSTFLAGS if their encoded form is set.
    encoded = "CARGO_ENCODED_RUSTFLAGS" in environment
    name, gap = ("CARGO_ENCODED_RUSTFLAGS", "\x1f") if encoded else ("RUSTFLAGS", " ")
    flags = filter(None, [environment.get(name), "-Ctarget-feature=-crt-static"])
    return Build(environment={name: gap.join(flags)})


def library_tag(library: bytes, platform: str, accepted: Collection[str]) -> str:
    """The oldest manylinux whose glibc has all that the library needs, if pip accepts it here."""
    own = re.sub(r"[-.]", "_", platform)
    needed = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library)]
    if not needed:
        return own
    needed += [OLDEST_GLIBC] + [GLIBC_WITH_RELR] * (b"\0GLIBC_ABI_DT_RELR" in library)
    portable = f"manylinux_2_{max(needed)}_{own.removeprefix('linux_')}"
    return portable if portable in accepted else own


def ask(rustc: str, environment: Mapping[str, str], *words: str) -> str:
    return subprocess.check_output([rustc, *words], env=environment, text=True)
