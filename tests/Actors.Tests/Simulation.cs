namespace FactoryTD.Actors.Tests;

/// <summary>A scheduler, and nodes of eight workers on a faulty network, in made-up time. A job takes about a second.</summary>
internal sealed class Simulation(RegionPlan plan, ulong seed, int workers, double faultsPerSecond)
{
    public const int MaxChunkBytes = 60_000;

    private const int WorkersPerNode = 8;

    private readonly Scheduler<int> scheduler = new(plan, new SchedulerLimits());
    private readonly PriorityQueue<Action, (double Time, long Order)> events = new();
    private readonly List<Node> nodes = [];
    private Rng random = new(seed);
    private long scheduled;

    public double Now { get; private set; }

    public int Written { get; private set; } = plan.FirstChunk;

    public int Faults { get; private set; }

    public int Retries { get; private set; }

    public int PeakRegions { get; private set; }

    public long PeakBytes { get; private set; }

    /// <summary>The longest time for which nothing was written.</summary>
    public double LongestStall { get; private set; }

    /// <summary>Freezes the first node for good, and unnoticed, at a given time.</summary>
    public void FreezeAt(double time) => After(time, () => nodes[0].FrozenUntil = 1e6);

    public void Run()
    {
        for (var number = 0; number < workers / WorkersPerNode; number++)
        {
            AddNode();
        }

        Every(0.25, () => scheduler.FindLate(Now));
        if (faultsPerSecond > 0)
        {
            Every(1 / faultsPerSecond, Strike);
        }

        for (var wroteAt = 0.0; !scheduler.IsDone;)
        {
            events.TryDequeue(out var happen, out var when);
            Now = when.Time;
            happen!();
            (PeakRegions, PeakBytes) = (Math.Max(PeakRegions, scheduler.WindowRegions), Math.Max(PeakBytes, scheduler.WindowBytes));
            LongestStall = Math.Max(LongestStall, Now - wroteAt);
            Assert.True(LongestStall < 300, "The run hangs.");
            foreach (var rank in scheduler.TakeReady())
            {
                Assert.True(rank == Written++, "A chunk is out of order.");
                wroteAt = Now;
            }

            scheduler.Assign(Now).ForEach(Give);
        }
    }

    private void After(double delay, Action happen) => events.Enqueue(happen, (Now + delay, scheduled++));

    private void Every(double interval, Action happen, Func<bool>? until = null) => After(interval, () =>
    {
        if (until?.Invoke() != true)
        {
            happen();
            Every(interval, happen, until);
        }
    });

    private void AddNode()
    {
        var node = new Node($"node {scheduled}");
        nodes.Add(node);
        foreach (var worker in Enumerable.Range(0, WorkersPerNode).Select(_ => new Worker(node)))
        {
            Every(1, () => Send(node, worker.BusyUntil + 1 < Now && node.FrozenUntil < Now ? () => scheduler.Idle(worker, node.Name, Now) : null), () => node.IsDead);
        }
    }

    private void Strike()
    {
        Faults++;
        var node = nodes[random.Below(nodes.Count)];
        switch (random.Below(4))
        {
            case 0:
                node.IsDead = true;
                nodes.Remove(node);
                After(random.Fraction() * 10, () =>
                {
                    scheduler.Lose(node.Name);
                    AddNode();
                });
                break;
            case 1:
                node.FrozenUntil = Now + random.Fraction() * 20;
                break;
            case 2:
                node.Slowness = 1 + random.Fraction() * 10;
                After(10, () => node.Slowness = 1);
                break;
            default:
                node.CutUntil = Now + random.Fraction() * 8;
                break;
        }
    }

    private void Give(Assignment job)
    {
        Retries += job.IsRetry ? 1 : 0;
        var (worker, region) = ((Worker)job.Worker, job.Region);
        if (worker.Node.CutUntil > Now)
        {
            return;
        }

        worker.BusyUntil = Math.Max(Math.Max(Now, worker.Node.FrozenUntil), worker.BusyUntil) + (0.5 + random.Fraction()) * worker.Node.Slowness;
        var answer = faultsPerSecond > 0 && random.Chance(0.005) ? () => Assert.InRange(scheduler.Fail(worker, region.Number), 0, 3) : Answer(worker, region);
        After(worker.BusyUntil - Now, () => Send(worker.Node, answer));
        if (faultsPerSecond > 0 && random.Chance(0.01))
        {
            After(worker.BusyUntil - Now + random.Fraction() * 30, Answer(worker, region));
        }
    }

    private Action Answer(Worker worker, Region region) => () =>
    {
        var won = false;
        for (var rank = region.FirstChunk; rank < region.EndChunk; rank++)
        {
            won = scheduler.Accept(region.Number, rank, rank, random.Between(500, MaxChunkBytes));
        }

        scheduler.Answered(worker, region.Number, region.EndChunk, won, Now);
    };

    private void Send(Node node, Action? arrive)
    {
        if (arrive is not null && !node.IsDead && node.CutUntil <= Now)
        {
            After(Math.Max(0, node.FrozenUntil - Now) + random.Fraction() / 50, node.WhileAlive(arrive));
        }
    }

    private sealed class Node(string name)
    {
        public string Name => name;

        public bool IsDead { get; set; }

        public double FrozenUntil { get; set; }

        public double CutUntil { get; set; }

        public double Slowness { get; set; } = 1;

        /// <summary>The coordinator actor drops what comes from a node that is gone.</summary>
        public Action WhileAlive(Action arrive) => () =>
        {
            if (!IsDead)
            {
                arrive();
            }
        };
    }

    private sealed class Worker(Node node)
    {
        public Node Node => node;

        public double BusyUntil { get; set; } = -1;
    }
}
