"""Reads callgrind's dumps, written without compression, and divides their instructions between driver and program."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Profile:
    """The instructions of one measurement. The counters are for all its items together."""

    dump: str
    items: float
    instructions: int = 0
    # The calls into the driver and their inclusive cost, by entry point. Without symbols, its name is its offset.
    entry_point_calls: Counter[str] = field(default_factory=Counter)
    entry_point_costs: Counter[str] = field(default_factory=Counter)
    # The program's functions without their callees, and the functions of other libraries that it calls with theirs.
    function_costs: Counter[str] = field(default_factory=Counter)

    @property
    def total(self) -> float:
        """Instructions per item, with the driver."""
        return self.instructions / self.items

    @property
    def own(self) -> float:
        """Instructions per item outside the driver: the caller's loop, the library, and the C library for those."""
        return (self.instructions - self.entry_point_costs.total()) / self.items


def is_driver(binary: str) -> bool:
    return Path(binary).name.startswith(("libvulkan", "libvk_"))


def is_program(binary: str) -> bool:
    return Path(binary).name.startswith(("saker_bench", "libSDL3"))


def read_dump(text: str, items: dict[str, float]) -> tuple[str, Profile]:
    """Returns the name of a dump and its counts. `items` has the number of items for each name."""
    name = re.findall(r"^desc: Trigger: Client Request: (.*)$", text, re.MULTILINE)[0]
    profile = Profile(text, items[name])
    # "ob" and "fn" name the current binary and function. "cob", "cfn" and "calls" describe a call, and the cost on the
    # next line is that call's inclusive cost. "cob" is left out for a call within one binary.
    state: dict[str, str] = {}
    for line in text.splitlines():
        if not line[:1].isdigit():
            key, _, value = line.partition("=")
            state[key] = value
            continue
        cost = int([*line.split(), "0"][1])
        calls = state.pop("calls", "")
        callee_binary = state.pop("cob", state["ob"])
        if not calls:
            profile.instructions += cost
        if not is_program(state["ob"]):
            continue
        if not calls:
            profile.function_costs[state["fn"]] += cost
        elif is_driver(callee_binary):
            profile.entry_point_calls[state["cfn"]] += int(calls.split()[0])
            profile.entry_point_costs[state["cfn"]] += cost
        elif not is_program(callee_binary):
            profile.function_costs[f"{state['cfn']} ({Path(callee_binary).name})"] += cost
    if not 0 < profile.own < profile.total:
        raise RuntimeError(f"callgrind's dump of '{name}' does not tell the driver from the program")
    return name, profile
