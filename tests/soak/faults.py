"""The faults, and the seeded schedule by which they strike."""

import random
import signal
from collections import Counter
from collections.abc import Callable

from cluster import COORDINATOR, NODES, VETERAN, Cluster
from network import Namespaces

Mend = Callable[[], None]


class Faults:
    def __init__(self, cluster: Cluster, seed: int) -> None:
        self.cluster = cluster
        self.dice = random.Random(seed)
        self.counts: Counter[tuple[str, str]] = Counter()

    def burst(self) -> None:
        """Strikes several nodes, so that their faults overlap, and mends each in its own time."""
        struck = self.dice.sample(range(NODES), self.dice.randint(2, NODES))
        mends: list[tuple[float, Mend]] = []
        for node in struck:
            # Nodes give up on each other after 10 s, so some faults are shorter than that and some longer.
            mends.append((self.dice.uniform(10, 14) if self.dice.random() < 0.2 else self.dice.uniform(0, 4), self.strike(node)))
            self.cluster.run_for(self.dice.uniform(0, 1))

        passed = 0.0
        for due, mend in sorted(mends, key=lambda pair: pair[0]):
            self.cluster.run_for(due - passed)
            passed = due
            mend()

    def strike(self, node: int) -> Mend:
        kinds: dict[str, Callable[[int], Mend]] = {"frozen": self.freeze}
        if node != VETERAN:
            kinds |= {"killed": self.kill, "terminated": self.terminate}
        if node == COORDINATOR:
            kinds |= {"killed, with a torn tail": self.tear}
        if isinstance(self.cluster.network, Namespaces):
            kinds |= {"cut off": self.cut} if node == COORDINATOR else {"cut off": self.cut, "cut off from the other workers": self.isolate}
        kind = self.dice.choice(list(kinds))
        self.counts["coordinator" if node == COORDINATOR else "worker", kind] += 1
        return kinds[kind](node)

    def freeze(self, node: int) -> Mend:
        self.cluster.nodes[node].send(signal.SIGSTOP)
        return lambda: self.cluster.nodes[node].send(signal.SIGCONT)

    def kill(self, node: int) -> Mend:
        self.cluster.nodes[node].stop()
        return lambda: self.cluster.start(node)

    def terminate(self, node: int) -> Mend:
        self.cluster.nodes[node].stop(signal.SIGTERM)
        return lambda: self.cluster.start(node)

    def tear(self, node: int) -> Mend:
        """What a power cut may leave: the file's end is lost, and noise stands in its place."""
        restart = self.kill(node)
        lost, noise = self.dice.randrange(50_000), self.dice.randbytes(self.dice.randrange(5_000))
        size = self.cluster.written()[1]
        if size > 0:
            with open(self.cluster.partial, "ab") as partial:
                # The header is spared: a file without a sound one is rightly refused.
                partial.truncate(max(size - lost, min(size, 100_000)))
                partial.write(noise)
        return restart

    def cut(self, node: int) -> Mend:
        network = self.namespaces()
        network.cut(node, True)
        return lambda: network.cut(node, False)

    def isolate(self, node: int) -> Mend:
        network = self.namespaces()
        network.isolate(node, True)
        return lambda: network.isolate(node, False)

    def namespaces(self) -> Namespaces:
        assert isinstance(self.cluster.network, Namespaces)
        return self.cluster.network
