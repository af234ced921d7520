namespace FactoryTD.Coordinator;

/// <summary>The workers, and which of them have room for a job. Every change to a seat goes through here, to keep that order.</summary>
internal sealed class Roster
{
    private readonly Dictionary<object, Seat> seats = [];
    private readonly SortedSet<Seat> free = new(Comparer<Seat>.Create((one, other) =>
        (one.Leases.Count, one.Number).CompareTo((other.Leases.Count, other.Number))));

    private long arrivals;

    public IReadOnlyCollection<Seat> All => seats.Values;

    /// <summary>The worker with room that holds the least.</summary>
    public Seat? Idlest => free.Min;

    public Seat? Find(object worker) => seats.GetValueOrDefault(worker);

    public Seat Add(object worker, string node)
    {
        var seat = seats[worker] = new Seat(arrivals++, worker, node);
        free.Add(seat);
        return seat;
    }

    public void Remove(Seat seat)
    {
        free.Remove(seat);
        seats.Remove(seat.Worker);
    }

    public void Change(Seat seat, Action change)
    {
        free.Remove(seat);
        change();
        if (!seat.IsSilent && seat.Leases.Count < SchedulerLimits.JobsPerWorker)
        {
            free.Add(seat);
        }
    }

    /// <summary>
    /// A worker with room for a job that has been out before. What stalled or broke one worker is likely to do the same to the
    /// others of its node, so the job waits for another node if there is one, or else for another worker if there is one.
    /// </summary>
    public Seat? ForRetry(Job job)
    {
        var tried = job.Holders.Concat(job.FailedOn).ToArray();
        Func<Seat, bool>[] wishes =
        [
            seat => !tried.Any(earlier => earlier.Node == seat.Node),
            seat => !tried.Contains(seat),
            seat => !job.Holders.Contains(seat),
        ];
        var wish = wishes.FirstOrDefault(wish => seats.Values.Any(seat => !seat.IsSilent && wish(seat)));
        return wish is null ? null : free.FirstOrDefault(wish);
    }
}
