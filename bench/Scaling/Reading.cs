using System.Diagnostics;
using FactoryTD.Reader;

namespace FactoryTD.Scaling;

/// <summary>What one chunk costs a reader that has just opened its file, in worlds of different sizes.</summary>
internal static class Reading
{
    private const int Rounds = 400;

    public static void Compare(string[] paths)
    {
        // The worlds take turns. Sea is far quicker to unpack than land, so only chunks that hold props count.
        var random = new Rng(1);
        var times = paths.Select(_ => new List<(double Open, double Read)>()).ToArray();
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (path, found) in paths.Zip(times))
            {
                var clock = Stopwatch.StartNew();
                using var reader = WorldReader.Open(path);
                var opened = clock.Elapsed.TotalMilliseconds;
                var chunk = reader.ReadChunk(new ChunkCoord(random.Below(reader.Info.ChunksWide), random.Below(reader.Info.ChunksHigh)));
                found.AddRange(chunk.Props.Count > 0 ? [(opened, clock.Elapsed.TotalMilliseconds - opened)] : []);
            }
        }

        foreach (var (path, found) in paths.Zip(times))
        {
            Console.WriteLine(found.Count == 0
                ? $"{path}: no chunk with props was drawn"
                : $"{path}: {Modes.Median([.. found], time => time.Open):0.00} ms to open and {Modes.Median([.. found], time => time.Read):0.00} ms to read a chunk; medians of {found.Count}");
        }
    }
}
