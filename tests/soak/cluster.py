"""A coordinator that makes one world after another, and its workers."""

import filecmp
import subprocess
import time
from pathlib import Path

from network import TIED, Loopback
from node import Node, SoakFailure

COORDINATOR = 0

# The worker that is never killed, so that a leak has the whole soak to show.
VETERAN = 1

NODES = 4

# Two seeds in turn, so that the workers must change recipe.
SEEDS = ("soak-a", "soak-b")
REGIONS = ("512", "256", "1024")


class Cluster:
    def __init__(self, tool: str, size: str, network: Loopback, folder: Path) -> None:
        self.tool = tool
        self.size = size
        self.network = network
        self.folder = folder
        self.world = folder / "world.ftd"
        self.partial = folder / "world.ftd.partial"
        names = ["coordinator", *(f"worker{number}" for number in range(1, NODES))]
        self.nodes = [Node(name, network.launcher(number), folder) for number, name in enumerate(names)]
        self.worlds = 0
        self.memory: list[list[float]] = []

    def open(self) -> None:
        commands = [["key", "-o", "cluster.key"], *(["generate", *self.recipe(seed), "-o", f"{seed}.ftd"] for seed in SEEDS)]
        for command in commands:
            subprocess.run([*TIED, self.tool, *command, "--quiet"], cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        for number in reversed(range(NODES)):
            self.start(number)

    def close(self) -> None:
        for node in self.nodes:
            node.stop()

    def recipe(self, seed: str) -> list[str]:
        return ["--seed", seed, "--size", self.size]

    def start(self, number: int) -> None:
        address = f"{self.network.host(COORDINATOR)}:{self.network.port}"
        if number == COORDINATOR:
            self.check_world()
            seed, region = SEEDS[self.worlds % len(SEEDS)], REGIONS[self.worlds % len(REGIONS)]
            command = ["generate", *self.recipe(seed), "--region", region, "--listen", address, "--workers", "0"]
        else:
            command = ["worker", "--join", address, "--workers", "1"]
        self.nodes[number].start([self.tool, *command, "--key", "cluster.key"])

    def check_world(self) -> None:
        if self.world.exists():
            clean = self.folder / f"{SEEDS[self.worlds % len(SEEDS)]}.ftd"
            filecmp.clear_cache()
            if not filecmp.cmp(self.world, clean, shallow=False):
                raise SoakFailure(f"Wrong bytes: {self.world} differs from {clean}.")
            self.world.unlink()
            self.worlds += 1

    def written(self) -> tuple[int, int]:
        """Rises as long as work gets done."""
        try:
            return self.worlds, self.partial.stat().st_size
        except FileNotFoundError:
            return self.worlds, 0

    def run_for(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            time.sleep(min(left, 0.5))
            self.memory.append([node.megabytes() for node in self.nodes])
            for number, node in enumerate(self.nodes):
                code = node.exit_code()
                if code == 0 and number == COORDINATOR and self.world.exists():
                    self.start(COORDINATOR)
                elif code is not None:
                    raise SoakFailure(f"{node.name} ended by itself, with exit code {code}.")

    def recover(self, patience: float) -> float:
        """Seconds until the file has grown and every worker has made a region. No fault strikes meanwhile, since one could hide a hang."""
        start, written = time.monotonic(), self.written()
        idle = {node: node.regions_made() for node in self.nodes[VETERAN:]}
        while idle or self.written() <= written:
            if time.monotonic() - start > patience:
                stuck = ", ".join(node.name for node in idle) or "the coordinator"
                raise SoakFailure(f"Hang: no work from {stuck} for {patience:.0f} s after the last fault.")
            self.run_for(0.5)
            idle = {node: made for node, made in idle.items() if node.regions_made() == made}
        return time.monotonic() - start

    def finish(self, patience: float) -> None:
        """Lets the world in hand end, so that every fault has had a file to spoil."""
        worlds = self.worlds
        while self.worlds == worlds:
            self.recover(patience)
