using FactoryTD.Storage;
using Serilog;

namespace FactoryTD.Coordinator;

/// <summary>What a coordinator is to do.</summary>
/// <param name="Name">Tells this run from others in logs and metrics.</param>
/// <param name="Plan">The regions to make.</param>
/// <param name="Sink">Takes their chunks in order, on the coordinator's thread.</param>
/// <param name="Log">For its events.</param>
internal sealed record RunOrder(string Name, RegionPlan Plan, IChunkSink Sink, ILogger Log)
{
    public SchedulerLimits Limits { get; init; } = new();

    /// <summary>Called a few times a second.</summary>
    public Action<RunReport>? Progress { get; init; }
}

/// <summary>A run cannot go on. What it has written is sound.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>The workers of another process may ask for work from now on.</summary>
internal sealed record NodeJoined(string Node);

/// <summary>A node is gone, with the jobs that it held.</summary>
internal sealed record NodeLost(string Node);
