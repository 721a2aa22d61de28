"""Builds and starts the benchmark programs, for their own figures or under callgrind."""

import functools
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from callgrind import Profile, read_dump

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/bench"
DRIVERS = {"radv": "RADV, AMD Navi 21", "anv": "ANV, Intel Tiger Lake", "nvk": "NVK, NVIDIA Ampere"}
# The DRM shims print these for optional queries that they do not implement.
SHIM_NOTICES = re.compile(r"^(DRM_IOCTL_GET_CAP: unhandled|Unknown DRM_IOCTL_NOUVEAU_GETPARAM) \w+\n", re.MULTILINE)


@dataclass(frozen=True)
class Run:
    """One run of a benchmark program."""

    arguments: Sequence[str]
    driver: str = "lavapipe"
    bindings: str = ""  # the value of SAKER_BINDINGS; empty lets gfx.h choose
    program: str = "saker_bench"


@functools.cache
def built(target: str) -> Path:
    """Builds a program of build/bench, which bench/run has configured, and returns its path."""
    subprocess.run(["cmake", "--build", BUILD, "--target", target], check=True, stdout=sys.stderr)
    return BUILD / "bin" / target


def launch(launcher: Sequence[str | Path], run: Run, output: int | None) -> str:
    environment = {**os.environ, "SAKER_BINDINGS": run.bindings, "SAKER_VALIDATION": "0"}
    environment.pop("DISPLAY", None)
    command = [*launcher, built(run.program), *run.arguments]
    result = subprocess.run(command, env=environment, stdout=output, stderr=subprocess.PIPE, text=True)
    sys.stderr.write(SHIM_NOTICES.sub("", result.stderr))
    result.check_returncode()
    return result.stdout


def figures(run: Run, tool: str = "") -> dict[str, float]:
    """Returns the figures that the program reports."""
    output = launch([ROOT / "scripts/on-driver", "--under", tool, run.driver], run, subprocess.PIPE)
    return {name: float(value) for name, value in (line.split("\t") for line in output.splitlines())}


def validate(run: Run) -> None:
    """Raises an error if the program fails or the validation layer reports anything."""
    config = f"{run.driver}+{run.bindings}" if run.bindings else run.driver
    launch([ROOT / "scripts/with-vulkan", config], run, sys.stderr.fileno())


def profiles(run: Run) -> dict[str, Profile]:
    """Returns callgrind's counts for each measurement of the program."""
    with tempfile.TemporaryDirectory() as folder:
        callgrind = (
            "valgrind --quiet --tool=callgrind --instr-atstart=no --collect-atstart=no --compress-strings=no "
            f"--compress-pos=no --callgrind-out-file={folder}/dump"
        )
        items = figures(run, callgrind)
        return dict(read_dump(dump.read_text(), items) for dump in Path(folder).glob("dump.*"))
