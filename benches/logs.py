"""`vigor monitor` on large logs: beside `wc -w`, Reelay and RTAMT, and as logs and requirements grow.

Times are processor times, and the least of three runs. Those of vigor and `wc` are of whole
processes. Reelay and RTAMT get a shorter log with fewer sessions, and their start-up is not timed.
Exits with 1 if a target is missed.

Usage: python3 benches/logs.py [--vigor PATH] [--rows N] [--baseline PATH_OF_AN_OLDER_VIGOR]
Needs Linux, and: pip install reelay==25.0.0 rtamt==0.4.10
"""

import argparse
import csv
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import reelay  # type: ignore[import-untyped, import-not-found, unused-ignore]
import rtamt  # type: ignore[import-untyped, import-not-found, unused-ignore]

ROOT = Path(__file__).resolve().parent.parent
REPEATS = 3
SESSIONS = 5_000
RESPONSE = "G(status >= 500 -> F(status < 400 & latency <= 200))"
# One requirement in the three tools' words. The other two monitor only the past.
PAST = "latency > 990 -> O[0,3] status < 300"
PAST_IN_REELAY = "historically({latency > 990} -> once[0:3]{status < 300})"
PAST_IN_RTAMT = "historically((latency > 990.5) implies once[0:3](status < 300))"

Command = list[str | Path]
# Takes a row's latency and status, and tells whether its session has kept the requirement.
Update = Callable[[float, float], bool]


def write_log(path: Path, rows: int, sessions: int) -> Path:
    """A random log, as JSON Lines or CSV. Rows repeat in all but their times."""
    rng = random.Random(1)
    if path.suffix == ".csv":
        header, start, rest = "time,session,latency,status\n", "", ",s{},{},{}\n"
    else:
        header, start = "", '{"time":'
        rest = ',"session":"s{}","latency":{},"status":{}}}\n'
    statuses = [200] * 6 + [302, 404, 500, 503]
    rests = [
        rest.format(rng.randrange(sessions), rng.randrange(1000), rng.choice(statuses))
        for _ in range(min(rows, 200_000))
    ]
    with path.open("w") as out:
        out.write(header)
        first = 1_700_000_000_000
        out.writelines(
            f"{start}{first + row}{rests[row % len(rests)]}" for row in range(rows)
        )
    return path


def seconds(command: Command, locale: str = "C") -> float:
    def children() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times = []
    for _ in range(REPEATS):
        before, environment = children(), os.environ | {"LC_ALL": locale}
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=environment)
        times.append(children() - before)
    return min(times)


def peak_megabytes(command: Command) -> float:
    """Read while the command waits to print more, since `getrusage` would count Python too."""
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        process.stdout.read(1)
        status = Path(f"/proc/{process.pid}/status").read_text()
        process.stdout.read()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def reelay_session() -> Update:
    monitor = reelay.discrete_timed_monitor(
        pattern=PAST_IN_REELAY, semantics="boolean", condense=False
    )
    return lambda latency, status: bool(
        monitor.update({"latency": latency, "status": status})["value"]
    )


def rtamt_session() -> Update:
    spec, steps = rtamt.StlDiscreteTimeSpecification(), iter(range(sys.maxsize))
    spec.declare_var("latency", "float")
    spec.declare_var("status", "float")
    spec.spec = PAST_IN_RTAMT
    spec.parse()
    return lambda latency, status: bool(
        spec.update(next(steps), [("latency", latency), ("status", status)]) > 0
    )


def peer_rate(start: Callable[[], Update], log: Path, kept: dict[str, bool]) -> float:
    """The rows a second of another tool, which must find the same sessions violated."""
    rates = []
    for _ in range(REPEATS):
        monitors, found = {session: start() for session in kept}, {}
        began = time.process_time()
        with log.open() as file:
            rows = csv.reader(file)
            next(rows)
            for _, session, latency, status in rows:
                found[session] = monitors[session](float(latency), float(status))
        rates.append((rows.line_num - 1) / (time.process_time() - began))
        assert found == kept
    return max(rates)


class Bench:
    def __init__(self, vigor: Path, folder: Path, rows: int) -> None:
        self.monitor: Command = [vigor, "monitor", "--by", "session"]
        self.vigor, self.folder, self.rows = vigor, folder, rows
        self.log = write_log(folder / "large.csv", rows, SESSIONS)
        self.missed = False

    def report(self, what: str, figures: str, ratio: float, target: str) -> None:
        """`target` is `<= N` or `>= N`."""
        relation, bound = target.split()
        met = ratio <= float(bound) if relation == "<=" else ratio >= float(bound)
        self.missed |= not met
        verdict = "" if met else ", missed"
        print(f"| {what} | {figures} | {ratio:.2f} | {target}{verdict} |", flush=True)

    def beside_wc(self) -> None:
        objects = write_log(self.folder / "large.jsonl", self.rows, SESSIONS)
        for log, name in (self.log, "CSV"), (objects, "JSON Lines"):
            wc = min(seconds(["wc", "-w", log], locale) for locale in ("C", "C.UTF-8"))
            for options in [], ["--time", "time"]:
                ours = seconds([*self.monitor, "--ltl", RESPONSE, log, *options])
                what = f"{name}{' with times' * bool(options)}, against `wc -w`"
                self.report(what, f"{ours:.2f} s, {wc:.2f} s", ours / wc, "<= 3")
        objects.unlink()

    def beside_peers(self) -> None:
        command: Command = [*self.monitor, "--ltl", PAST]
        ours = self.rows / seconds([*command, self.log])
        small = write_log(self.folder / "small.csv", 40_000, 100)
        runs = subprocess.check_output([*command, small, "--json"]).splitlines()
        kept = {run["run"]: run["verdict"] == "open" for run in map(json.loads, runs)}
        assert set(kept.values()) == {False, True}
        for name, start in ("Reelay", reelay_session), ("RTAMT", rtamt_session):
            theirs = peer_rate(start, small, kept)
            what = f"rows a second, against {name}"
            self.report(what, f"{ours:,.0f}, {theirs:,.0f}", ours / theirs, ">= 20")

    def memory(self) -> None:
        def peak(log: Path) -> float:
            return peak_megabytes([*self.monitor, "--ltl", RESPONSE, log, "--json"])

        whole, path = peak(self.log), self.folder / "tenth.csv"
        tenth = peak(write_log(path, self.rows // 10, SESSIONS))
        figures = f"{whole:.1f} MB, {tenth:.1f} MB"
        self.report(
            "memory, against a tenth of the rows", figures, whole / tenth, "<= 1.1"
        )
        more = peak(write_log(path, self.rows // 10, 10 * SESSIONS))
        figures = f"{more:.1f} MB, {tenth:.1f} MB"
        self.report("memory for 10 times the sessions", figures, more / tenth, "<= 10")

    def requirements(self) -> None:
        log = write_log(self.folder / "short.csv", self.rows // 50, 100)

        def cost(count: int) -> float:
            spec = self.folder / "many.ltl"
            rule = "r{0}: G(latency > {0} -> F(status < 400 & latency <= {0}))\n"
            limits = range(0, 1000, 1000 // count)
            spec.write_text("".join(rule.format(limit) for limit in limits))
            return seconds([*self.monitor, spec, log])

        many, few = cost(1000), cost(100)
        figures = f"{many:.2f} s, {few:.2f} s"
        self.report("1,000 requirements, against 100", figures, many / few, "<= 10")

    def beside_baseline(self, baseline: Path) -> None:
        rng, log = random.Random(1), self.folder / "plain"
        for name, header, row in [
            ("CSV", "req,grant\n", "{1},{2}\n"),
            ("CSV with times", "time,req,grant\n", "{0},{1},{2}\n"),
            ("JSON Lines with times", "", '{{"time":{0},"req":{1},"grant":{2}}}\n'),
        ]:
            bit = rng.getrandbits
            with log.open("w") as out:
                out.write(header)
                out.writelines(row.format(n, bit(1), bit(1)) for n in range(self.rows))
            ours, older = (
                seconds([program, "monitor", "--ltl", "G(req -> F grant)", log])
                for program in (self.vigor, baseline)
            )
            what = f"one run in {name}, against the baseline"
            self.report(what, f"{ours:.3f} s, {older:.3f} s", ours / older, "<= 1.1")


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("--vigor", type=Path)
    parser.add_argument("--rows", type=int, default=5_000_000)
    parser.add_argument("--baseline", type=Path)
    arguments = parser.parse_args()
    if not arguments.vigor:
        subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    vigor = arguments.vigor or ROOT / "target/release/vigor"
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(vigor, Path(folder), arguments.rows)
        print(
            f"| {bench.rows:,} rows, {SESSIONS:,} sessions | figures | ratio | target |"
        )
        print("| --- | --- | --- | --- |")
        bench.beside_wc()
        bench.beside_peers()
        bench.memory()
        bench.requirements()
        if arguments.baseline:
            bench.beside_baseline(arguments.baseline)
    return int(bench.missed)


if __name__ == "__main__":
    sys.exit(main())
