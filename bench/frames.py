"""The cost of a frame of each workload, through gfx.h, in hand-written Vulkan and through SDL3."""

import os
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass

import chart
from callgrind import Profile
from measure import BUILD, DRIVERS, Run, built, figures, profiles, validate
from tables import at_most, judged, table


@dataclass(frozen=True)
class Workload:
    """A workload of workloads.h. Through gfx.h, it must also cost less than through SDL3."""

    item: str
    # The limit for gfx.h, as a multiple of hand-written Vulkan.
    target: float | None
    # Set if the workload is another way to get this one's result, and exists only through gfx.h. It then shares the
    # original's other figures, and its target is a multiple of the original's cost through gfx.h.
    variant_of: str = ""


WORKLOADS = {
    "uniform": Workload(item="draw", target=1.15),
    "texture": Workload(item="draw", target=1.15),
    "append": Workload(item="draw", target=None),
    "scene": Workload(item="draw", target=1.25),
    "replay": Workload(item="draw", target=0.1, variant_of="scene"),
    "pass": Workload(item="pass", target=1.15),
    "compute": Workload(item="dispatch", target=1.15),
}
IMPLEMENTATIONS = ("saker", "by-hand", "sdl")
BINDING_PATHS = ("buffer", "sets")

Costs = dict[str, Profile]  # by workload


def original_of(workload: str) -> str:
    return WORKLOADS[workload].variant_of or workload


def run_of(implementation: str, mode: str, workloads: Sequence[str], driver: str, bindings: str = "") -> Run:
    """Returns the run of the workloads and their originals. Only gfx.h runs variants."""
    names = [original_of(workload) for workload in workloads]
    if implementation == "saker":
        names += workloads
    arguments = [mode, *dict.fromkeys(names)]
    if implementation == "sdl":
        return Run(arguments, driver, program="saker_bench_sdl")
    return Run([implementation, *arguments], driver, bindings)


def check(workloads: Sequence[str], implementations: Sequence[str]) -> None:
    """Runs the workloads on lavapipe. Raises an error for a wrong result or a validation message."""
    for implementation in implementations:
        for bindings in BINDING_PATHS if implementation == "saker" else [""]:
            validate(run_of(implementation, "check", workloads, "lavapipe", bindings))
    print(f"Correct on lavapipe: {', '.join(workloads)} ({', '.join(implementations)})", file=sys.stderr)


def multiple_cell(name: str, saker: Costs, by_hand: Costs) -> str:
    workload = WORKLOADS[name]
    baseline = saker[workload.variant_of] if workload.variant_of else by_hand[name]
    multiple = saker[name].total / baseline.total
    cell = f"{multiple:.3f}" if workload.target is None else at_most(multiple, workload.target, 3)
    return f"{cell} of saker's {workload.variant_of}" if workload.variant_of else cell


COMMON_HEAD = ["Workload", "Item", "By hand", "saker", "Times by hand", "saker's own share"]


def common_cells(name: str, saker: Costs, by_hand: Costs) -> list[str]:
    return [
        name,
        WORKLOADS[name].item,
        f"{by_hand[original_of(name)].total:,.0f}",
        f"{saker[name].total:,.0f}",
        multiple_cell(name, saker, by_hand),
        f"{saker[name].own:,.0f}",
    ]


def count(workloads: Sequence[str], drivers: Sequence[str]) -> None:
    """Prints the columns that tuning changes, without SDL3 and the other binding path."""
    bindings = os.environ.get("SAKER_BINDINGS", "")
    for driver in drivers:
        saker = profiles(run_of("saker", "count", workloads, driver, bindings))
        by_hand = profiles(run_of("by-hand", "count", workloads, driver))
        rows = [common_cells(name, saker, by_hand) for name in workloads]
        table(f"Instructions per item on {DRIVERS[driver]}", COMMON_HEAD, rows)


def draws() -> None:
    """Checks every workload, prints a table for each driver, and writes the chart."""
    names = list(WORKLOADS)
    check(names, IMPLEMENTATIONS)
    panels = {}
    for driver, title in DRIVERS.items():
        other_path = "sets" if figures(Run(["binding-path"], driver))["descriptor buffers"] else "buffer"
        saker, by_hand, sdl = (profiles(run_of(each, "count", names, driver)) for each in IMPLEMENTATIONS)
        other = profiles(run_of("saker", "count", names, driver, other_path))
        rows, bars = [], {}
        for name in names:
            original = original_of(name)
            cost, hand_cost, sdl_cost = saker[name].total, by_hand[original].total, sdl[original].total
            sdl_cell = judged(f"{sdl_cost:,.0f}", cost < sdl_cost)
            rows.append([*common_cells(name, saker, by_hand), f"{other[name].total:,.0f}", sdl_cell])
            bars[name] = {"saker": cost / hand_cost, "SDL3 GPU": sdl_cost / hand_cost}
        other_head = "saker with descriptor " + ("sets" if other_path == "sets" else "buffers")
        table(f"Instructions per item on {title}", [*COMMON_HEAD, other_head, "SDL3 GPU"], rows)
        panels[title] = bars
    (BUILD / "frames.svg").write_text(chart.render(panels))
    print(f"The chart is {BUILD / 'frames.svg'}", file=sys.stderr)


def entry_point_names(driver: str, bindings: str) -> dict[int, str]:
    """Returns the name of each device function by its offset in the driver. Of aliases, the shortest name is kept."""
    known = {name.decode() for name in re.findall(rb"vk[A-Z][A-Za-z0-9]+(?=\0)", built("saker_bench").read_bytes())}
    offsets = figures(Run(["entry-points", *sorted(known, key=len, reverse=True)], driver, bindings))
    return {int(offset): name for name, offset in offsets.items()}


def profile(workload: str, driver: str, implementation: str) -> None:
    """Prints where the instructions of one frame go, and keeps callgrind's dump."""
    bindings = os.environ.get("SAKER_BINDINGS", "")
    measured = workload if implementation == "saker" else original_of(workload)
    frame = profiles(run_of(implementation, "count", [workload], driver, bindings))[measured]
    names = entry_point_names(driver, bindings)
    item = WORKLOADS[workload].item
    least_shown = 0.0005 * frame.instructions
    print(f"{measured} on {driver} through {implementation}: {frame.total:,.0f} instructions per {item}")

    rows = []
    for function, cost in frame.entry_point_costs.most_common():
        name = names.get(int(function, 16), function) if re.fullmatch("0x[0-9a-f]+", function) else function
        calls = frame.entry_point_calls[function]
        if cost >= least_shown:
            rows.append([name, f"{cost / frame.items:,.1f}", f"{calls:,}", f"{cost / calls:,.0f}"])
    head = ["Entry point, inclusive", f"Per {item}", "Calls in the frame", "Per call"]
    table(f"In the driver: {frame.total - frame.own:,.0f}", head, rows)

    costs = frame.function_costs.most_common()
    rows = [[function[:80], f"{cost / frame.items:,.1f}"] for function, cost in costs if cost >= least_shown]
    table(f"Outside the driver: {frame.own:,.0f}", ["Function, with what is inlined into it", f"Per {item}"], rows)

    dump = BUILD / "profile.callgrind"
    dump.write_text(frame.dump)
    print(f"\nFor the cost of each line: callgrind_annotate {dump}")
