"""Prints the benchmarks' figures as Markdown tables, and holds them to their targets. bench/run calls it."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import traceback
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

import frames
from measure import DRIVERS, ROOT, Run, built, figures, profiles, validate
from tables import at_most, judged, misses, table

RELEASE_1_1_0 = "1c0c3e5"


class UsageError(Exception):
    pass


def threads() -> None:
    target = 0.9
    validate(Run(["check-threads"]))
    rows = []
    for driver, title in DRIVERS.items():
        gains = figures(Run(["threads"], driver))
        if gains["control"] < 1.1:
            print(f"bench/run: no second core was free on {driver}, so that row means little", file=sys.stderr)
        share = judged(f"{gains['share']:.1%} (at least {target:.0%})", gains["share"] >= target)
        rows.append([title, f"{gains['encoders']:.2f}x", f"{gains['control']:.2f}x", share])
    head = ["Driver", "Two encoders", "Plain arithmetic", "Share of the control's speed-up"]
    table("Speed-up from a second thread, as medians of paired ratios", head, rows)


def uploads() -> None:
    """These are wall times on lavapipe, so they have no targets."""
    times = figures(Run(["uploads"]))
    rows = [
        [name, f"{times[key] / 1e6:.1f} ms", f"{times[key] / times['plain copies']:.1f}"]
        for key, name in [
            ("plain copies", "500 plain copies of 16 KiB"),
            ("make buffers", "Make 500 buffers of 16 KiB"),
            ("make images", "Make 500 images of 64x64 with 7 mips"),
            ("update buffers", "Update 500 dynamic buffers of 16 KiB in a frame"),
        ]
    ]
    table("Uploads", ["Workload", "Time", "Times the plain copies"], rows)


def memory() -> None:
    seen = figures(Run(["memory"]))
    with_sets = figures(Run(["memory"], bindings="sets"))
    worst = {name: max(seen[name], with_sets[name]) for name in seen}
    before_spike, after_spike = round(seen["before spike"], 1), round(seen["after spike"], 1)
    rows = [
        [f"A steady frame's {key}, on either binding path", at_most(worst[f"steady {key}"], most, 2)]
        for key, most in [("heap allocations", 0), ("objects", 0), ("submits", 1), ("idle waits", 0)]
    ]
    rows += [
        ["Device allocations for 10,000 small resources", at_most(seen["small allocations"], 16)],
        ["Lost between them, beyond alignment", at_most(seen["small gaps"], 10, 1, "%")],
        ["Still free at the end of the newest blocks", f"{seen['small reserve']:.0f}%"],
        ["Heap and device memory of a triangle program", at_most(seen["triangle"], 8, 1, " MiB")],
        ["Held in a frame of 100,000 texture changes", f"{seen['in spike']:.1f} MiB"],
        ["Held 300 frames later, beside what was held before", at_most(after_spike, before_spike, 1, " MiB")],
        ["Beyond the resources while uploading 1 GiB", at_most(seen["upload overhead"], 272, 1, " MiB")],
    ]
    table("Memory", ["What", "Figure"], rows)


def scaling() -> None:
    counts = profiles(Run(["scaling"]))
    rows = []
    for key, name in [
        ("draw", "Draw with a new texture; 15,000 and 150,000"),
        ("pass", "Pass with one draw; 100 and 1,000"),
        ("resource", "Resource made, filled and destroyed; 5,000 and 50,000"),
    ]:
        small, large = counts[f"{key} small"].own, counts[f"{key} large"].own
        rows.append([name, f"{small:,.0f}", f"{large:,.0f}", at_most(100 * (large / small - 1), 20, 1, "%")])
    table("Instructions per item, outside the driver", ["Item", "Small", "Large", "Growth"], rows)


def cpu_seconds(command: Sequence[str | Path], runs: int) -> float:
    """Returns the median CPU time of a command. Unlike wall time, it leaves out waiting for a core."""

    def used_by_children() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times = []
    for _ in range(runs):
        start = used_by_children()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        times.append(used_by_children() - start)
    return statistics.median(times)


def gfx_compile_times(folder: Path) -> list[list[str]]:
    """Seconds depend on the machine, so the target is relative to release 1.1.0, compiled in turns with it."""

    def seconds(header: Path, *flags: str) -> float:
        return cpu_seconds(["gcc", "-O2", *flags, "-DSOKOL_IMPL", "-c", "-xc", header, "-o", folder / "gfx.o"], 1)

    shown = subprocess.run(["git", "-C", ROOT, "show", f"{RELEASE_1_1_0}:gfx.h"], capture_output=True, check=False)
    if shown.returncode != 0:
        raise UsageError(f"the group 'tools' needs a clone whose history includes commit {RELEASE_1_1_0}")
    released = folder / "released.h"
    released.write_bytes(shown.stdout)
    pairs = [(seconds(ROOT / "gfx.h", "-DNDEBUG"), seconds(released, "-DNDEBUG")) for _ in range(5)]
    return [
        ["gfx.h's implementation, `gcc -O2 -DNDEBUG`", f"{statistics.median(today for today, _ in pairs):.1f} s"],
        ["That, beside release 1.1.0", at_most(statistics.median(today / then for today, then in pairs), 1.25, 2, "x")],
        ["With debug validation", f"{seconds(ROOT / 'gfx.h'):.1f} s"],
    ]


def tools() -> None:
    source = (ROOT / "bench/saker/draws.glsl").read_text()
    shdc = os.environ.get("SAKER_SHDC_EXECUTABLE") or built("shdc")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def renamed_copy(i: int) -> str:
            stages = source.replace("@vs vs", f"@vs vs{i}").replace("@fs fs", f"@fs fs{i}")
            return stages.replace("tiny vs fs", f"p{i} vs{i} fs{i}")

        def time_shdc(copies: int, runs: int) -> float:
            (folder / "in.glsl").write_text("".join(map(renamed_copy, range(copies))))
            return cpu_seconds([shdc, "-i", folder / "in.glsl", "-o", folder / "out.h"], runs)

        (folder / "one.vert").write_text("#version 450\n" + source.split("@vs vs")[1].split("@end")[0])
        glslang = cpu_seconds(["glslangValidator", "-V", "--aml", folder / "one.vert", "-o", folder / "one.spv"], 21)
        two, some, many = time_shdc(1, 21), time_shdc(51, 5), time_shdc(501, 3)
        gfx_rows = gfx_compile_times(folder)
    rows = [
        *gfx_rows,
        ["shdc on two stages, beside glslangValidator on one", at_most(1000 * two, round(1000 * glslang), 0, " ms")],
        ["shdc per further stage, at 100 stages", f"{1000 * (some - two) / 100:.2f} ms"],
        ["Growth of that at 1,000 stages", at_most(100 * ((many - two) / 10 / (some - two) - 1), 20, 0, "%")],
    ]
    table("Compile times, in CPU time", ["What", "Figure"], rows)


GROUPS: dict[str, Callable[[], None]] = {
    group.__name__: group for group in (frames.draws, threads, uploads, memory, scaling, tools)
}


def select(words: Sequence[str], *kinds: Collection[str]) -> list[list[str]]:
    """Sorts the words into the kinds. A kind that no word names is returned whole."""
    known = [name for kind in kinds for name in kind]
    for word in words:
        if word not in known:
            raise UsageError(f"unknown argument '{word}': choose from {', '.join(known)}")
    return [[word for word in words if word in kind] or list(kind) for kind in kinds]


def run_command(words: Sequence[str]) -> None:
    match words:
        case ["check", *rest]:
            frames.check(*select(rest, frames.WORKLOADS, frames.IMPLEMENTATIONS))
        case ["profile", workload, driver, *rest] if len(rest) <= 1:
            select([workload], frames.WORKLOADS)
            (implementations,) = select(rest, frames.IMPLEMENTATIONS)
            frames.profile(workload, driver, implementations[0])
        case ["profile", *_]:
            raise UsageError("expected: profile WORKLOAD DRIVER [IMPLEMENTATION]")
        case ["count", *rest]:
            frames.count(*select(rest, frames.WORKLOADS, DRIVERS))
        case _:
            (groups,) = select(words, GROUPS)
            print("A figure in brackets is the target: an upper limit, unless it says otherwise. A miss is in bold.")
            for group in groups:
                GROUPS[group]()
            print(f"\nTargets missed: {len(misses)}")


def main() -> int:
    try:
        run_command(sys.argv[1:])
    except UsageError as error:
        print(f"bench/run: {error}", file=sys.stderr)
        return 2
    except subprocess.CalledProcessError as error:
        print(f"bench/run: status {error.returncode} from {' '.join(map(str, error.cmd))[:500]}", file=sys.stderr)
        return 2
    except Exception:
        # Python's own status for an exception is 1, which would read as a missed target.
        traceback.print_exc()
        return 2
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
