using System.Diagnostics.Metrics;

namespace FactoryTD.Coordinator;

/// <summary>What a node has added to the world.</summary>
/// <param name="Name">Its address, or "local".</param>
/// <param name="Chunks">The chunks for which its answer came first.</param>
/// <param name="Rate">Tiles a second, over the last few seconds.</param>
/// <param name="IsPresent">Whether it is still in the run.</param>
internal sealed record NodeReport(string Name, int Chunks, double Rate, bool IsPresent);

/// <summary>How far a run has come, in tiles made since it started.</summary>
internal sealed record RunReport(long Tiles, IReadOnlyList<NodeReport> Nodes);

/// <summary>Counts a run's work, for the progress display and for System.Diagnostics.Metrics.</summary>
internal sealed class RunTally : IDisposable
{
    public const string MeterName = "FactoryTD";

    /// <summary>The seconds over which rates are smoothed.</summary>
    private const double Memory = 3;

    private readonly Meter meter = new(MeterName);
    private readonly SortedDictionary<string, Node> nodes = new(StringComparer.Ordinal);
    private readonly KeyValuePair<string, object?> run;
    private readonly Counter<long> tiles;
    private readonly Counter<long> jobs;
    private readonly Counter<long> retries;
    private readonly Gauge<long> workers;
    private readonly Gauge<long> windowRegions;
    private readonly Gauge<long> windowBytes;
    private long tilesMade;
    private double reportedAt;

    public RunTally(string runName)
    {
        run = new("run", runName);
        tiles = meter.CreateCounter<long>("factorytd.tiles", "{tile}", "Tiles made.");
        jobs = meter.CreateCounter<long>("factorytd.jobs", "{job}", "Jobs given out, retries among them.");
        retries = meter.CreateCounter<long>("factorytd.retries", "{job}", "Jobs given out again because they failed, or were lost or late.");
        workers = meter.CreateGauge<long>("factorytd.workers", "{worker}", "Workers in the run.");
        windowRegions = meter.CreateGauge<long>("factorytd.window.regions", "{region}", "Regions given out and not yet written.");
        windowBytes = meter.CreateGauge<long>("factorytd.window.bytes", "By", "Chunks that wait for an earlier one.");
    }

    public bool IsPresent(string node) => nodes.GetValueOrDefault(node)?.IsPresent == true;

    public void Join(string node)
    {
        nodes.TryAdd(node, new Node());
        nodes[node].IsPresent = true;
    }

    public void Leave(string node)
    {
        if (nodes.TryGetValue(node, out var gone))
        {
            gone.IsPresent = false;
        }
    }

    public void Given(Assignment job)
    {
        jobs.Add(1, run);
        retries.Add(job.IsRetry ? 1 : 0, run);
    }

    public void Made(string node, long chunkTiles)
    {
        nodes[node].Chunks++;
        nodes[node].RecentTiles += chunkTiles;
        tilesMade += chunkTiles;
        tiles.Add(chunkTiles, run);
    }

    public RunReport Report<TChunk>(Scheduler<TChunk> scheduler, double now)
    {
        workers.Record(scheduler.Workers, run);
        windowRegions.Record(scheduler.WindowRegions, run);
        windowBytes.Record(scheduler.WindowBytes, run);

        var passed = now - reportedAt;
        var kept = Math.Exp(-passed / Memory);
        reportedAt = now;
        foreach (var node in nodes.Values)
        {
            (node.RecentTiles, node.RecentSeconds) = (node.RecentTiles * kept, (node.RecentSeconds + passed) * kept);
        }

        return new RunReport(tilesMade, [.. nodes.Select(pair =>
            new NodeReport(pair.Key, pair.Value.Chunks, pair.Value.RecentTiles / Math.Max(pair.Value.RecentSeconds, 1e-3), pair.Value.IsPresent))]);
    }

    public void Dispose() => meter.Dispose();

    private sealed class Node
    {
        public int Chunks { get; set; }

        public double RecentTiles { get; set; }

        public double RecentSeconds { get; set; }

        public bool IsPresent { get; set; }
    }
}
