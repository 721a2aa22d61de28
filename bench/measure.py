"""Runs the benchmark program, for its own figures or under callgrind."""

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DRIVER = "libvulkan"


@dataclass
class Instructions:
    """For one item of a workload."""

    outside: float  # the caller's loop, gfx.h, and the C library where those call it
    total: float  # with the driver


def figures(programs: Path, group: str, bindings: str = "", wrapper: str = "") -> dict[str, float]:
    """Vulkan runs on Mesa 25, and OpenGL on the system's llvmpipe."""
    environment = {**os.environ, "SAKER_BINDINGS": bindings, "SAKER_VALIDATION": "0", "LIBGL_ALWAYS_SOFTWARE": "1"}
    launcher = wrapper.split() if group == "opengl" else [f"{ROOT}/scripts/mesa25", "--under", wrapper]
    command = [*launcher, str(programs / "saker_bench"), group]
    output = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
    return {name: float(value) for name, value in (line.split("\t") for line in output.splitlines())}


def read_dump(text: str) -> tuple[int, int]:
    """Returns all instructions of a callgrind dump, and those spent in the program's calls into the Vulkan driver."""
    total = in_driver = 0
    caller = callee = ""
    after_call = False
    for line in text.splitlines():
        if line.startswith("ob="):
            caller = line
        elif line.startswith("cob="):
            callee = line
        elif line.startswith("calls="):
            after_call = True
        elif line[:1].isdigit():
            cost = int([*line.split(), "0"][1])
            if not after_call:
                total += cost
            elif caller.endswith("saker_bench") and DRIVER in callee:
                in_driver += cost
            after_call, callee = False, ""
    return total, in_driver


def instructions(programs: Path, group: str, bindings: str = "") -> dict[str, Instructions]:
    with tempfile.TemporaryDirectory() as folder:
        callgrind = (
            "valgrind --quiet --tool=callgrind --instr-atstart=no --collect-atstart=no --compress-strings=no "
            f"--compress-pos=no --callgrind-out-file={folder}/dump"
        )
        counts = figures(programs, group, bindings, callgrind)
        results = {}
        for dump in Path(folder).glob("dump.*"):
            text = dump.read_text()
            name = re.findall(r"^desc: Trigger: Client Request: (.*)$", text, re.MULTILINE)[0]
            total, in_driver = read_dump(text)
            if group != "opengl" and not 0 < in_driver < total:
                raise RuntimeError(f"callgrind's dump of '{name}' does not tell the driver from the program")
            results[name] = Instructions((total - in_driver) / counts[name], total / counts[name])
        return results
