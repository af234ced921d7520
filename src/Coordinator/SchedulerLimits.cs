namespace FactoryTD.Coordinator;

/// <summary>The numbers behind the scheduler's decisions. Times are in seconds.</summary>
internal sealed record SchedulerLimits
{
    /// <summary>One to work on, and one at hand so that a worker never waits for the network.</summary>
    public const int JobsPerWorker = 2;

    /// <summary>The window always has room for this many regions a worker, so that none idles while a late job is done again.</summary>
    public int RegionsPerWorker { get; init; } = 6;

    /// <summary>Past those, it grows while the chunks that wait in it are smaller than this. Sea is far quicker than land, and takes no room.</summary>
    public long SpareBytes { get; init; } = 32 << 20;

    /// <summary>The most regions by which it grows in that way.</summary>
    public int SpareRegions { get; init; } = 4096;

    /// <summary>A job is late when it has been out for this many times the usual time.</summary>
    public double LateFactor { get; init; } = 2.5;

    /// <summary>No job is late before this.</summary>
    public double LeastPatience { get; init; } = 1.5;

    /// <summary>The usual time of a job until one has been timed.</summary>
    public double FirstGuess { get; init; } = 1.5;

    /// <summary>A job that is older than this when its worker says that it is idle was lost on the way, or its answer was.</summary>
    public double Transit { get; init; } = 2;

    /// <summary>A region that has failed this often ends the run.</summary>
    public int Attempts { get; init; } = 4;
}
