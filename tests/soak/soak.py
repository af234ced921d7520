"""Makes worlds on a cluster of real processes while a seeded schedule of faults strikes it, and compares each with a clean run."""

import argparse
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from cluster import COORDINATOR, NODES, VETERAN, Cluster
from faults import Faults
from network import Loopback, Namespaces, leave_host_network
from node import SoakFailure

FAULTS_A_MINUTE = 5

# Seconds without work that count as a hang. It is generous, because the machine may be busy with other things.
PATIENCE = 180

# Memory has grown if the last quarter's peak passes that of the first half by this factor.
GROWTH = 1.2

# A shorter soak ends before the runtime has warmed up.
MINUTES_TO_JUDGE_MEMORY = 5


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/soak", description=__doc__)
    parser.add_argument("minutes", nargs="?", type=float, default=20, help=f"at least so long, with {FAULTS_A_MINUTE} faults for each (default 20)")
    parser.add_argument("--partitions", action="store_true", help="give each node a network namespace, and cut links too")
    parser.add_argument("--seed", type=int, default=1, help="of the schedule (default 1)")
    parser.add_argument("--size", default="4096", help="of each world (default 4096)")
    parser.add_argument("--tool", help="the factorytd to run (default: publish this checkout's)")
    options = parser.parse_args()
    if not 0 < options.minutes < 1e6:
        parser.error("minutes must be a number above 0")
    if options.tool and not shutil.which(options.tool):
        parser.error(f"--tool: '{options.tool}' is not a program")
    return options


def publish() -> str:
    root = Path(__file__).resolve().parents[2]
    subprocess.run(["dotnet", "publish", "src/Cli", "-c", "Release", "-o", "artifacts/tool", "-v", "quiet"], cwd=root, check=True)
    return str(root / "artifacts/tool/factorytd")


def soak(cluster: Cluster, minutes: float, seed: int) -> None:
    cluster.open()
    cluster.recover(PATIENCE)
    start, faults = time.monotonic(), Faults(cluster, seed)
    recoveries: list[float] = []
    while time.monotonic() - start < minutes * 60 or faults.counts.total() < minutes * FAULTS_A_MINUTE:
        faults.burst()
        recoveries.append(cluster.recover(PATIENCE))
        print(f"{time.monotonic() - start:5.0f} s: {faults.counts.total()} faults, {cluster.worlds} worlds", file=sys.stderr)
    cluster.finish(PATIENCE)

    print(f"{(time.monotonic() - start) / 60:.1f} minutes, {faults.counts.total()} faults in {len(recoveries)} bursts")
    for (role, kind), count in sorted(faults.counts.items()):
        print(f"{count:5} {role} {kind}")
    print(f"{cluster.worlds} worlds, each the same as a clean run")
    print(f"Seconds from a burst's end until every node works: median {statistics.median(recoveries):.1f}, longest {max(recoveries):.1f}")
    report_memory(cluster, judge=minutes >= MINUTES_TO_JUDGE_MEMORY)


def report_memory(cluster: Cluster, judge: bool) -> None:
    count = len(cluster.memory)
    quarters = [cluster.memory[count * part // 4 : count * (part + 1) // 4] for part in range(4)]
    grown = []
    for name, node in (("the coordinator", COORDINATOR), ("the worker that is never killed", VETERAN)):
        peaks = [max(sample[node] for sample in quarter) for quarter in quarters]
        print(f"Peak MB of {name}, by quarter: {', '.join(f'{peak:.0f}' for peak in peaks)}")
        if peaks[3] > GROWTH * max(peaks[:2]):
            grown.append(name)
    if not judge:
        print(f"Growth of memory is judged only from {MINUTES_TO_JUDGE_MEMORY} minutes on.")
    elif grown:
        raise SoakFailure(f"Memory grew: {' and '.join(grown)}.")


def main() -> int:
    options = parse()
    if not options.tool:
        options.tool = publish()
        sys.argv += ["--tool", options.tool]
    if options.partitions:
        leave_host_network()

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    folder = Path(tempfile.mkdtemp(prefix="factorytd-soak-"))
    network = Namespaces(NODES) if options.partitions else Loopback()
    cluster = Cluster(str(Path(shutil.which(options.tool) or options.tool).absolute()), options.size, network, folder)
    try:
        soak(cluster, options.minutes, options.seed)
    except (SoakFailure, subprocess.CalledProcessError) as failure:
        print(f"The soak failed. {failure} The files and logs are in {folder}.")
        return 1
    except KeyboardInterrupt:
        print(f"Interrupted. The files and logs are in {folder}.")
        return 130
    finally:
        cluster.close()
        network.close()
    shutil.rmtree(folder)
    print("The soak passed.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
