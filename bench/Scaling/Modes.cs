using System.Diagnostics;
using FactoryTD.Hosting;
using FactoryTD.Storage.Encoders;
using Serilog.Core;

namespace FactoryTD.Scaling;

/// <summary>Each comparison takes its sides in turn within one run, after a round that warms them up, and gives medians.</summary>
internal static class Modes
{
    public static void Overhead(int size, int rounds)
    {
        var source = GeneratorSource.Open(RecipeOf(size));
        using Rig local = new(), plain = new(1, replay: false, tls: false), secure = new(1, replay: false, tls: true);
        Func<IChunkSource, Timing>[] sides = [BareLoop, local.Run, plain.Run, secure.Run];
        var times = Enumerable.Range(0, rounds + 1).Select(_ => sides.Select(side => side(source)).ToArray()).ToArray()[1..];

        Console.WriteLine($"plateaus, {size} x {size}, one worker, {rounds} rounds");
        Console.WriteLine($"bare loop: {Median(times, round => round[0].Whole):0.00} s");
        Console.WriteLine($"actors and writing: {Median(times, round => round[1].Whole):0.00} s; over the bare loop, "
            + $"{Median(times, round => round[1].Whole / round[0].Whole - 1):+0.0%;-0.0%} in time and {Median(times, round => round[1].Cpu / round[0].Cpu - 1):+0.0%;-0.0%} in CPU");
        foreach (var (name, side) in new[] { ("remote", 2), ("remote with TLS", 3) })
        {
            Console.WriteLine($"{name}: {Median(times, round => round[side].Whole):0.00} s; of a local worker's rate, "
                + $"{Median(times, round => round[1].Flow / round[side].Flow):0%} once joined and {Median(times, round => round[1].Whole / round[side].Whole):0%} with joining");
        }
    }

    public static void Ceiling(int size, int nodes)
    {
        var (source, small) = (GeneratorSource.Open(RecipeOf(size)), GeneratorSource.Open(RecipeOf(4096)));
        var core = small.Info.Bounds.Tiles / Median([.. Enumerable.Range(0, 4).Select(_ => BareLoop(small)).Skip(1)], run => run.Whole);
        Console.WriteLine($"plateaus, {size} x {size}, {nodes} stand-in node(s); one core generates {core / 1e6:0.0}M tiles/s");
        foreach (var tls in new[] { false, true })
        {
            using var rig = new Rig(nodes, replay: true, tls);
            var runs = Enumerable.Range(0, 4).Select(_ => rig.Run(source)).ToArray()[1..];
            var (flow, cpu, tiles) = (Median(runs, run => run.Flow), Median(runs, run => run.Cpu), source.Info.Bounds.Tiles);
            Console.WriteLine($"{(tls ? "TLS" : "plain")}: {runs[0].Bytes / flow / 1e6:0} MB/s, {tiles / flow / 1e6:0}M tiles/s, the work of {tiles / flow / core:0} cores; "
                + $"{tiles / cpu / 1e6:0}M tiles a second of the coordinator's CPU, the work of {tiles / cpu / core:0} cores");
        }
    }

    public static void Memory(int largest)
    {
        foreach (var size in new[] { largest / 16, largest / 4, largest })
        {
            var world = GeneratorSource.Open(RecipeOf(size)).Info;
            var writer = new WorldWriter(Stream.Null, HeaderEncoder.Encode(world, fromRecipe: false));
            var (live, resident) = (0L, 0L);
            var order = new RunOrder("bench", new RegionPlan(world, Rig.RegionSize), writer, Logger.None)
            {
                Progress = _ => (live, resident) = (Math.Max(live, GC.GetTotalMemory(forceFullCollection: true)), Math.Max(resident, Environment.WorkingSet)),
            };
            using var host = new CoordinatorHost(Logger.None);
            host.Run(order, Replay.Empty(world), 2, default);
            writer.Finish();
            Console.WriteLine($"{size} x {size}, {writer.Count:N0} empty chunks: at most {live / 1e6:0.0} MB live and {resident / 1e6:0} MB resident");
        }
    }

    /// <summary>The stages that a worker runs, packing among them, with no actor and no file.</summary>
    private static Timing BareLoop(IChunkSource source)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var plan = new RegionPlan(source.Info, Rig.RegionSize);
        using var maker = new RegionMaker(source.Fork());
        var bytes = Enumerable.Range(0, plan.Count).SelectMany(number => maker.Make(plan[number], default)).Sum(chunk => (long)chunk.Length);
        return new Timing(clock.Elapsed.TotalSeconds, clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, bytes);
    }

    private static string RecipeOf(int size) => $$"""{"preset": "plateaus", "seed": "1", "width": {{size}}, "height": {{size}}}""";

    public static double Median<T>(T[] runs, Func<T, double> figure) => runs.Select(figure).Order().ElementAt(runs.Length / 2);
}
