"""Prints the benchmarks' figures as Markdown tables, and holds them to their targets. bench/run calls it."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from measure import ROOT, figures, instructions

WORKLOADS = {
    "uniform": ("New 16-byte uniform, draw", 110, 750),
    "texture": ("The same with a new texture", 330, 1350),
    "append": ("Append 48 bytes, bind at that offset, draw", 400, 1500),
}
misses: list[str] = []


def held(value: float, target: float, digits: int = 0, unit: str = "") -> str:
    """A figure with the most it may be."""
    text = f"{value:,.{digits}f}{unit} ({target:,g}{unit})"
    if value > target:
        misses.append(text)
    return f"**{text}**" if value > target else text


def table(title: str, head: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"\n{title}\n")
    for row in [head, ["---"] * len(head), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


def draws(programs: Path) -> None:
    counts = instructions(programs, "draws") | instructions(programs, "opengl")
    with_sets = instructions(programs, "draws", "sets")
    rows = []
    for key, (name, outside, total) in WORKLOADS.items():
        ours, vulkan = counts[f"saker {key}"], counts[f"vulkan {key}"]
        rows.append(
            [
                name,
                held(ours.outside, outside),
                held(ours.total, total),
                held(with_sets[f"saker {key}"].outside / ours.outside, 1.5, 2, "x"),
                f"{vulkan.outside:,.0f} / {vulkan.total:,.0f}",
                f"{counts[f'opengl {key}'].total:,.0f}",
            ]
        )
    head = ["Workload", "Outside the driver", "With it", "Descriptor sets, outside", "Vulkan by hand", "OpenGL"]
    table("Instructions per draw", head, rows)

    times = figures(programs, "draws") | figures(programs, "opengl")
    rows = [
        [name, *(f"{times[f'{api} {key}']:,.0f}" for api in ("saker", "vulkan", "opengl"))]
        for key, (name, _, _) in WORKLOADS.items()
    ]
    table("Nanoseconds per draw", ["Workload", "saker", "Vulkan by hand", "OpenGL"], rows)


def threads(programs: Path) -> None:
    times = figures(programs, "threads")
    rows = []
    for key, name in [("recording", "Until the threads are joined"), ("pass", "Through the end of the pass")]:
        one, two = times[f"{key} 1"], times[f"{key} 2"]
        rows.append([name, f"{one:.0f}", f"{two:.0f}", f"{one / two:.2f}x"])
    table("Nanoseconds per draw with a new texture", ["Measured", "One thread", "Two", "Speed-up"], rows)


def uploads(programs: Path) -> None:
    times = figures(programs, "uploads")

    def cell(key: str, target: float | None) -> str:
        multiple = times[key] / times["plain copies"]
        return f"{times[key] / 1e6:.1f} ms, " + (held(multiple, target, 1, "x") if target else f"{multiple:.1f}x")

    rows = [
        [name, cell(key, target), cell(f"{key} fresh", target) if f"{key} fresh" in times else ""]
        for key, name, target in [
            ("plain copies", "500 plain copies of 16 KiB", None),
            ("make buffers", "Make 500 buffers of 16 KiB", 3),
            ("make images", "Make 500 images of 64x64 with 7 mips", 10),
            ("update buffers", "Update 500 dynamic buffers of 16 KiB in a frame", 1.5),
        ]
    ]
    table("Uploads", ["Workload", "Into memory used before", "Into fresh memory"], rows)


def memory(programs: Path) -> None:
    seen = figures(programs, "memory")
    with_sets = figures(programs, "memory", "sets")
    rows = [
        [f"A steady frame's {key}, on either binding path", held(max(seen[f"steady {key}"], with_sets[f"steady {key}"]), most, 2)]
        for key, most in [("heap allocations", 0), ("objects", 0), ("submits", 1), ("idle waits", 0)]
    ]
    rows += [
        ["Device allocations for 10,000 small resources", held(seen["small allocations"], 16)],
        ["Lost between them, beyond alignment", held(seen["small gaps"], 10, 1, "%")],
        ["Still free at the end of the newest blocks", f"{seen['small reserve']:.0f}%"],
        ["Heap and device memory of a triangle program", held(seen["triangle"], 8, 1, " MiB")],
        ["Held in a frame of 100,000 texture changes", f"{seen['in spike']:.1f} MiB"],
        ["Held 300 frames later, beside what was held before", held(round(seen["after spike"], 1), round(seen["before spike"], 1), 1, " MiB")],
        ["Beyond the resources while uploading 1 GiB", held(seen["upload overhead"], 272, 1, " MiB")],
    ]
    table("Memory", ["What", "Figure"], rows)


def scaling(programs: Path) -> None:
    counts = instructions(programs, "scaling")
    rows = []
    for key, name in [
        ("draw", "Draw with a new texture; 15,000 and 150,000"),
        ("pass", "Pass with one draw; 100 and 1,000"),
        ("resource", "Resource made, filled and destroyed; 5,000 and 50,000"),
    ]:
        small, large = counts[f"{key} small"], counts[f"{key} large"]
        growths = (100 * (large.outside / small.outside - 1), 100 * (large.total / small.total - 1))
        sizes = (f"{count.outside:,.0f} / {count.total:,.0f}" for count in (small, large))
        rows.append([name, *sizes, *(held(growth, 20, 1, "%") for growth in growths)])
    table("Instructions per item, outside the driver / with it", ["Item", "Small", "Large", "Growth outside", "With it"], rows)


def seconds(command: Sequence[str | Path], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def tools(programs: Path) -> None:
    source = (ROOT / "bench/draws.glsl").read_text()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compile_gfx = ["gcc", "-O2", "-DSOKOL_IMPL", "-c", "-xc", f"{ROOT}/gfx.h", "-o", f"{folder}/gfx.o"]

        def shdc(copies: int, runs: int) -> float:
            parts = (
                source.replace("@vs vs", f"@vs vs{i}").replace("@fs fs", f"@fs fs{i}").replace("tiny vs fs", f"p{i} vs{i} fs{i}")
                for i in range(copies)
            )
            (folder / "in.glsl").write_text("".join(parts))
            return seconds([programs / "shdc", "-i", folder / "in.glsl", "-o", folder / "out.h"], runs)

        (folder / "one.vert").write_text("#version 450\n" + source.split("@vs vs")[1].split("@end")[0])
        glslang = seconds(["glslangValidator", "-V", "--aml", folder / "one.vert", "-o", folder / "one.spv"], 21)
        two, some, many = shdc(1, 21), shdc(51, 5), shdc(501, 3)
        rows = [
            ["gfx.h's implementation, `gcc -O2 -DNDEBUG`", held(seconds([*compile_gfx, "-DNDEBUG"], 3), 4, 1, " s")],
            ["The same with validation", f"{seconds(compile_gfx, 3):.1f} s"],
            ["shdc on two stages, beside glslangValidator on one", held(1000 * two, round(1000 * glslang), 0, " ms")],
            ["shdc per further stage, at 100 stages", f"{1000 * (some - two) / 100:.2f} ms"],
            ["Growth of that at 1,000 stages", held(100 * ((many - two) / 10 / (some - two) - 1), 20, 0, "%")],
        ]
    table("Compile times", ["What", "Figure"], rows)


GROUPS: dict[str, Callable[[Path], None]] = {group.__name__: group for group in (draws, threads, uploads, memory, scaling, tools)}


def main() -> int:
    programs, *chosen = sys.argv[1:]
    if not set(chosen) <= set(GROUPS):
        print(f"Choose from: {' '.join(GROUPS)}", file=sys.stderr)
        return 2
    print("A figure in brackets is the target: the most that the figure before it may be. A miss is in bold.")
    for group in chosen or GROUPS:
        GROUPS[group](Path(programs))
    print(f"\nTargets missed: {len(misses)}")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
