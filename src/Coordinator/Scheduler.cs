namespace FactoryTD.Coordinator;

/// <summary>
/// Decides who makes which region, and puts the answers back in order. It has no thread, clock or I/O: its driver tells it
/// what happened and when (in seconds), then calls <see cref="Assign"/> and <see cref="TakeReady"/>.
/// </summary>
/// <typeparam name="TChunk">A chunk's data, which is only held.</typeparam>
internal sealed class Scheduler<TChunk>(RegionPlan plan, SchedulerLimits limits)
{
    private readonly Roster roster = new();

    // The window: the regions from the first unwritten one up to nextFresh.
    private readonly Dictionary<int, Job> window = [];
    private readonly Dictionary<int, (TChunk Chunk, int Bytes)> waiting = [];

    // Regions that need another worker. The lowest holds up the window, so it goes first.
    private readonly SortedSet<int> wanted = [];
    private int nextFresh;
    private double? usualTime;

    /// <summary>The rank of the next chunk to be written.</summary>
    public int NextChunk { get; private set; } = plan.FirstChunk;

    public bool IsDone => NextChunk == plan.EndChunk;

    public int Workers => roster.All.Count;

    public int WindowRegions => window.Count;

    /// <summary>The size of the chunks that wait for an earlier one.</summary>
    public long WindowBytes { get; private set; }

    private double Patience => Math.Max(limits.LeastPatience, limits.LateFactor * (usualTime ?? limits.FirstGuess));

    /// <summary>A worker, new or known, says that it has nothing to do.</summary>
    public void Idle(object worker, string node, double now)
    {
        var seat = roster.Find(worker) ?? roster.Add(worker, node);
        Release(seat, lease => now - lease.Since > limits.Transit);
    }

    /// <summary>Forgets a node's workers. Their jobs go to others.</summary>
    public void Lose(string node)
    {
        foreach (var seat in roster.All.Where(seat => seat.Node == node).ToArray())
        {
            Release(seat, _ => true);
            roster.Remove(seat);
        }
    }

    /// <summary>Takes a chunk from anyone, however late. The first answer wins, and the others get false.</summary>
    public bool Accept(int region, int rank, TChunk chunk, int bytes)
    {
        if (!window.TryGetValue(region, out var job) || rank < Math.Max(NextChunk, job.Region.FirstChunk) || rank >= job.Region.EndChunk
            || !waiting.TryAdd(rank, (chunk, bytes)))
        {
            return false;
        }

        WindowBytes += bytes;
        job.Missing--;
        return true;
    }

    /// <summary>A worker has sent a region's chunks up to <paramref name="endChunk"/>. Call it after <see cref="Accept"/>.</summary>
    public void Answered(object worker, int region, int endChunk, bool won, double now)
    {
        if (roster.Find(worker) is not { } seat)
        {
            return;
        }

        var (job, since) = seat.Leases.Find(lease => lease.Job.Region.Number == region && lease.Job.Region.EndChunk == endChunk);
        if (job is not null && won)
        {
            usualTime = usualTime is { } usual ? usual + (now - since - usual) / 8 : now - since;
        }

        Release(seat, lease => lease.Job == job);
    }

    /// <summary>A worker could not make a region. Returns how often it has now failed, or 0 if that no longer matters.</summary>
    public int Fail(object worker, int region)
    {
        if (roster.Find(worker) is not { } seat || seat.Leases.Find(lease => lease.Job.Region.Number == region).Job is not { } job)
        {
            return 0;
        }

        job.FailedOn.Add(seat);
        Release(seat, lease => lease.Job == job);
        return job.Missing > 0 ? job.FailedOn.Count : 0;
    }

    /// <summary>Looks for late jobs. It takes time in proportion to the workers, so it is for a timer and not for every answer.</summary>
    public void FindLate(double now)
    {
        foreach (var seat in roster.All.Where(seat => seat.Leases.Count > 0 && now - seat.Leases[0].Since > Patience))
        {
            roster.Change(seat, () => seat.IsSilent = true);
            wanted.UnionWith(seat.Leases.Where(lease => NeedsWorker(lease.Job, now)).Select(lease => lease.Job.Region.Number));
        }
    }

    /// <summary>Gives out all that can be given now.</summary>
    public List<Assignment> Assign(double now)
    {
        var given = new List<Assignment>();
        var settled = new List<int>();
        foreach (var number in wanted.TakeWhile(_ => roster.Idlest is not null))
        {
            if (!window.TryGetValue(number, out var job) || !NeedsWorker(job, now))
            {
                settled.Add(number);
            }
            else if (roster.ForRetry(job) is { } seat)
            {
                given.Add(Lease(seat, job, now, isRetry: true));
                settled.Add(number);
            }
        }

        wanted.ExceptWith(settled);

        // Near the end, a job kept at hand by one worker would leave another idle.
        while (nextFresh < plan.Count && WindowHasRoom() && roster.Idlest is { } seat && (seat.Leases.Count == 0 || plan.Count - nextFresh > Workers))
        {
            var job = window[nextFresh] = new Job(plan[nextFresh]);
            nextFresh++;
            given.Add(Lease(seat, job, now, isRetry: false));
        }

        return given;
    }

    /// <summary>The chunks that can be written now, in order, each once.</summary>
    public IEnumerable<TChunk> TakeReady()
    {
        while (waiting.Remove(NextChunk, out var ready))
        {
            WindowBytes -= ready.Bytes;
            var first = nextFresh - window.Count;
            if (++NextChunk == window[first].Region.EndChunk)
            {
                window.Remove(first);
            }

            yield return ready.Chunk;
        }
    }

    private bool WindowHasRoom()
    {
        var assured = limits.RegionsPerWorker * Workers;
        return window.Count < assured || WindowBytes < limits.SpareBytes && window.Count < assured + limits.SpareRegions;
    }

    // Each copy waits longer than the last, so that a region that is merely heavy does not draw in every worker.
    private bool NeedsWorker(Job job, double now) => job.Missing > 0 && (job.Holders.Count == 0 || now - job.GivenAt > Patience * job.Holders.Count);

    private Assignment Lease(Seat seat, Job job, double now, bool isRetry)
    {
        roster.Change(seat, () => seat.Leases.Add((job, now)));
        job.Holders.Add(seat);
        job.GivenAt = now;
        return new Assignment(seat.Worker, seat.Node, job.Region, isRetry);
    }

    private void Release(Seat seat, Predicate<(Job Job, double Since)> which)
    {
        foreach (var (job, _) in seat.Leases.FindAll(which))
        {
            job.Holders.Remove(seat);
            if (job.Missing > 0 && job.Holders.Count == 0)
            {
                wanted.Add(job.Region.Number);
            }
        }

        roster.Change(seat, () =>
        {
            seat.Leases.RemoveAll(which);
            seat.IsSilent = false;
        });
    }
}
