using FactoryTD.Reader.Decoding;
using MessagePack;

namespace FactoryTD.Storage.Encoders;

/// <summary>Writes a chunk's lists of cells, ramps and sites, as <see cref="FeatureDecoder"/> reads them.</summary>
internal static class FeatureEncoder
{
    public delegate void ItemWriter<in T>(ref MessagePackWriter writer, T item);

    public static void WriteList<T>(this ref MessagePackWriter writer, IReadOnlyList<T> items, ItemWriter<T> write)
    {
        writer.WriteArrayHeader(items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            write(ref writer, items[i]);
        }
    }

    /// <summary>Starts an array of fields with those that are numbers.</summary>
    public static void WriteFields(this ref MessagePackWriter writer, scoped ReadOnlySpan<int> numbers, int more = 0)
    {
        writer.WriteArrayHeader(numbers.Length + more);
        foreach (var number in numbers)
        {
            writer.Write(number);
        }
    }

    public static void WriteTile(ref MessagePackWriter writer, TileCoord tile) => writer.WriteFields([tile.X, tile.Y]);

    public static void WriteCell(ref MessagePackWriter writer, CellInfo cell)
    {
        var (x, y) = (InGrains(cell.PointX, FeatureDecoder.PointGrain), InGrains(cell.PointY, FeatureDecoder.PointGrain));
        var value = InGrains(cell.Value, FeatureDecoder.ValueGrain);
        writer.WriteFields([cell.Index.I, cell.Index.J, x, y, value, cell.Tier, cell.Height, (int)cell.Kind], more: 1);
        if (cell.Anchor is { } anchor)
        {
            WriteTile(ref writer, anchor);
        }
        else
        {
            writer.WriteNil();
        }
    }

    public static void WriteRamp(ref MessagePackWriter writer, Ramp ramp) =>
        writer.WriteFields([ramp.Low.I, ramp.Low.J, ramp.High.I, ramp.High.J, ramp.At.X, ramp.At.Y]);

    public static void WriteBattlefield(ref MessagePackWriter writer, Battlefield field)
    {
        writer.WriteFields([field.Bounds.X, field.Bounds.Y, field.Bounds.Width, field.Bounds.Height, field.Hub.X, field.Hub.Y], more: 1);
        writer.WriteList(field.Paths, (ref paths, path) =>
        {
            paths.WriteFields([path.Length], more: 1);
            paths.WriteList(path.Routes, WriteRoute);
        });
    }

    public static void WriteCity(ref MessagePackWriter writer, City city)
    {
        writer.WriteFields([city.Centre.X, city.Centre.Y], more: 1);
        writer.WriteList(city.Towers, WriteTower);
    }

    private static void WriteRoute(ref MessagePackWriter writer, IReadOnlyList<TileCoord> route)
    {
        writer.WriteArrayHeader(2 * route.Count);
        var last = default(TileCoord);
        foreach (var tile in route)
        {
            writer.Write(tile.X - last.X);
            writer.Write(tile.Y - last.Y);
            last = tile;
        }
    }

    private static void WriteTower(ref MessagePackWriter writer, Tower tower)
    {
        writer.WriteFields([tower.Tile.X, tower.Tile.Y, tower.Z, tower.Ring], more: 1);
        writer.WriteList(tower.Blocks, (ref blocks, block) => blocks.WriteFields(
            [block.Tile.X - tower.Tile.X, block.Tile.Y - tower.Tile.Y, block.Floor, (int)block.Shape, (int)block.Role, block.Color]));
    }

    private static int InGrains(double value, double grain) => (int)(value * grain) == value * grain
        ? (int)(value * grain)
        : throw new InvalidOperationException(Invariant($"A cell's {value} cannot be stored: it is not a multiple of 1/{grain}."));
}
