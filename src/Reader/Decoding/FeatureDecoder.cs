using FactoryTD.Reader.Layout;
using MessagePack;

namespace FactoryTD.Reader.Decoding;

/// <summary>Reads a chunk's lists of cells, ramps and sites.</summary>
internal static class FeatureDecoder
{
    /// <summary>A cell's point is a whole number of this fraction of a tile.</summary>
    public const double PointGrain = 16;

    /// <summary>A cell's value is a whole number of this fraction.</summary>
    public const double ValueGrain = 1 << 24;

    public static TileCoord ReadTile(ref MessagePackReader reader) => new(reader.ReadInt32(), reader.ReadInt32());

    public static List<CellInfo> ReadCells(ref MessagePackReader reader) => reader.ReadList(9, (ref cell) => new CellInfo(
        ReadIndex(ref cell),
        cell.ReadInt32() / PointGrain,
        cell.ReadInt32() / PointGrain,
        cell.ReadInt32() / ValueGrain,
        cell.ReadInt32(),
        cell.ReadInt32(),
        (CellKind)cell.ReadBetween(0, (int)CellKind.Sea, "kind of cell"),
        cell.TryReadNil() ? null : cell.ReadFields(2, ReadTile)));

    public static List<Ramp> ReadRamps(ref MessagePackReader reader) =>
        reader.ReadList(6, (ref ramp) => new Ramp(ReadIndex(ref ramp), ReadIndex(ref ramp), ReadTile(ref ramp)));

    public static List<Battlefield> ReadBattlefields(ref MessagePackReader reader) => reader.ReadList(7, (ref field) => new Battlefield(
        new TileRect(field.ReadInt32(), field.ReadInt32(), field.ReadInt32(), field.ReadInt32()),
        ReadTile(ref field),
        field.ReadList(2, (ref path) => new EnemyPath(path.ReadInt32(), ReadRoutes(ref path)))));

    public static List<City> ReadCities(ref MessagePackReader reader) =>
        reader.ReadList(3, (ref city) => new City(ReadTile(ref city), city.ReadList(5, ReadTower)));

    private static CellIndex ReadIndex(ref MessagePackReader reader) => new(reader.ReadInt32(), reader.ReadInt32());

    private static TileCoord ReadOffset(ref MessagePackReader reader, TileCoord from) => new(from.X + reader.ReadInt32(), from.Y + reader.ReadInt32());

    private static List<IReadOnlyList<TileCoord>> ReadRoutes(ref MessagePackReader reader)
    {
        var routes = new List<IReadOnlyList<TileCoord>>();
        for (var count = reader.ReadArrayHeader(); count > 0; count--)
        {
            var numbers = reader.ReadArrayHeader();
            Malformed.Unless(numbers % 2 == 0, "route");
            var route = new List<TileCoord>();
            for (TileCoord tile = default; route.Count < numbers / 2;)
            {
                route.Add(tile = ReadOffset(ref reader, tile));
            }

            routes.Add(route);
        }

        return routes;
    }

    private static Tower ReadTower(ref MessagePackReader reader)
    {
        var tile = ReadTile(ref reader);
        return new Tower(tile, reader.ReadInt16(), reader.ReadInt32(), reader.ReadList(6, (ref block) => new Block(
            ReadOffset(ref block, tile),
            block.ReadInt32(),
            (BlockShape)block.ReadBetween(0, (int)BlockShape.Cone, "shape"),
            (BlockRole)block.ReadBetween(0, (int)BlockRole.Overhang, "role"),
            block.ReadInt32())));
    }
}
