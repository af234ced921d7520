using FactoryTD.Export.Pictures;
using FactoryTD.Reader;

namespace FactoryTD.Export;

/// <summary>The window of a world that is being exported, with the export's progress.</summary>
internal sealed class ExportSource(WorldReader reader, TileRect window, IProgress<long>? progress = null, CancellationToken cancel = default)
{
    /// <summary>A tile is a metre wide in every engine, so this is also a step's height in tiles.</summary>
    public const double MetresPerStep = (double)Units.LevelHeight / Units.StepsPerLevel;

    /// <summary>Tiles from a city's centre within which all its blocks lie: they stay over its cell, and cells are no bigger.</summary>
    private const int CityReach = 512;

    /// <summary>Each worker holds a piece of the world, so memory would grow with a big machine's cores.</summary>
    private const int MostWorkers = 8;

    private long done;

    public WorldInfo World => reader.Info;

    public TileRect Window => window;

    public CancellationToken Cancel => cancel;

    public ParallelOptions Workers { get; } = new() { CancellationToken = cancel, MaxDegreeOfParallelism = Math.Min(MostWorkers, Environment.ProcessorCount) };

    /// <summary>The part of a rectangle that is in the world.</summary>
    public Area Read(TileRect tiles)
    {
        cancel.ThrowIfCancellationRequested();
        return reader.ReadWindow(tiles.Intersect(World.Bounds));
    }

    public void Advance(long tiles) => progress?.Report(Interlocked.Add(ref done, tiles));

    /// <summary>The lowest and highest ground, in steps, of the chunks under a rectangle. It unpacks none of them.</summary>
    public (int Lowest, int Highest) HeightsUnder(TileRect tiles)
    {
        Advance(0);
        var (lowest, highest, gate) = (int.MaxValue, int.MinValue, new Lock());
        new ChunkSweep(reader, null, cancel).Places(tiles, place =>
        {
            var overview = reader.ReadOverview(place);
            lock (gate)
            {
                (lowest, highest) = (Math.Min(lowest, overview.MinHeight), Math.Max(highest, overview.MaxHeight));
            }
        });
        return (lowest, highest);
    }

    /// <summary>The cities that have towers in a rectangle, wherever their centres are, with only those towers.</summary>
    public IEnumerable<City> CitiesIn(TileRect tiles) =>
        from place in tiles.Grow(CityReach).Intersect(World.Bounds).Chunks()
        where reader.ReadOverview(place).Cities.Any(tiles.Grow(CityReach).Contains)
        from city in reader.ReadChunk(place).Cities
        let towers = city.Towers.Where(tower => tiles.Contains(tower.Tile)).ToArray()
        where towers.Length > 0
        select city with { Towers = towers };

    /// <summary>Refuses a window with a side longer than a format can take.</summary>
    public void RequireSides(int longest, string format)
    {
        if (Math.Max(window.Width, window.Height) > longest)
        {
            throw TooBig(Invariant($"{format}: the limit is {longest} x {longest}"), longest);
        }
    }

    public InputException TooBig(string limit, int side) => new(Invariant(
        $"{window.Width} x {window.Height} tiles are too many for {limit}. Give a window, such as --window {window.X},{window.Y},{Math.Min(side, window.Width)},{Math.Min(side, window.Height)}."));
}
