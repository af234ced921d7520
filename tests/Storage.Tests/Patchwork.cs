using FactoryTD.Reader.Layout;

namespace FactoryTD.Storage.Tests;

/// <summary>Worlds that use every field of the format. Each tile follows from its position, so any window of one can be made directly.</summary>
internal static class Patchwork
{
    public static WorldInfo Info(int width, int height, string seed = "patchwork") => new()
    {
        Width = width,
        Height = height,
        Seed = seed,
        Recipe = $$"""{"seed": "{{seed}}"}""",
        GeneratorVersion = 7,
        Grounds = [new("grass", 0x55AA33), new("r\u00E4mp", 0x998877), new("road", 0)],
        Blockers = [new("none", false, 0), new("crystal", true, 0x00FFFF)],
        Props = [new("tree", "conifer", 0.3, 0x116622), new("stone", "stone", 0.25, 0x888888)],
    };

    /// <summary>The world's bytes. One tile in <paramref name="calm"/> is noise.</summary>
    public static byte[] File(WorldInfo world, int calm = 20, bool fromRecipe = true)
    {
        using var stream = new MemoryStream();
        WorldWriter.Write(stream, world, chunk => Window(world.BoundsOf(chunk), calm), fromRecipe);
        return stream.ToArray();
    }

    public static ChunkRecord Record(WorldInfo world, int rank)
    {
        using var encoder = new ChunkEncoder();
        return ChunkRecord.Check(encoder.Encode(Window(world.BoundsOf(ZOrder.OfChunks(world).At(rank)))))!;
    }

    public static Area Window(TileRect bounds, int calm = 20)
    {
        var area = new Area(bounds) { Solves = 3, Fallbacks = 1 };
        var (left, top, columns) = (bounds.X / 50, bounds.Y / 50, (bounds.Right - 1) / 50 - bounds.X / 50 + 1);
        var rows = (bounds.Bottom - 1) / 50 - top + 1;
        area.Cells = [.. Enumerable.Range(0, columns * rows).Select(number => Cell(left + number % columns, top + number / columns))];
        var props = new List<Prop>();
        for (var tile = 0; tile < bounds.Tiles; tile++)
        {
            var (x, y) = (bounds.X + tile % bounds.Width, bounds.Y + tile / bounds.Width);
            area.Cell[tile] = (y / 50 - top) * columns + x / 50 - left;
            area.Heights[tile] = (short)((x + y) / 9 % 40 * 8);
            area.Walk[tile] = (Sides)15;
            var random = new Rng(Hash.Of(1, x, y));
            if (random.Below(calm) == 0)
            {
                area.Heights[tile] = (short)(random.Chance(0.5) ? random.Next() : (ulong)area.Heights[tile]);
                area.Water[tile] = (short)(random.Chance(0.3) ? random.Next() : 0);
                area.Slants[tile] = (Slant)random.Below(5);
                area.Walk[tile] = (Sides)random.Below(16);
                area.Ground[tile] = (byte)random.Below(3);
                area.Blocker[tile] = (byte)random.Below(2);
                for (var count = random.Below(3); count > 0; count--)
                {
                    props.Add(new Prop(
                        (byte)random.Below(2), x + random.Below(16) / 16.0, y + random.Below(16) / 16.0, area.Heights[tile],
                        random.Below(256) / 16f, (short)(random.Below(24) * 15)));
                }
            }
        }

        area.Props = props;
        var spots = area.Cells.Select(cell => new TileCoord(cell.Index.I * 50 + 7, cell.Index.J * 50 + 3)).Where(bounds.Contains).ToArray();
        area.Ramps = [.. spots.Select(at => new Ramp(new CellIndex(-1, at.Y / 50), new CellIndex(at.X / 50, -2), at))];
        area.Battlefields = [.. spots.Where(at => at.X % 100 == 7).Select(Battlefield)];
        area.Cities = [.. spots.Where(at => at.Y % 100 == 3).Select(City)];
        return area;
    }

    public static void AssertSame(Area expected, Area actual)
    {
        Assert.Equal(expected.Bounds, actual.Bounds);
        Assert.True(expected.Heights.SequenceEqual(actual.Heights), "heights");
        Assert.True(expected.Water.SequenceEqual(actual.Water), "water");
        Assert.True(expected.Slants.SequenceEqual(actual.Slants), "slants");
        Assert.True(expected.Walk.SequenceEqual(actual.Walk), "walk");
        Assert.True(expected.Ground.SequenceEqual(actual.Ground), "ground");
        Assert.True(expected.Blocker.SequenceEqual(actual.Blocker), "blockers");
        Assert.True(expected.Cell.SequenceEqual(actual.Cell), "cell layer");
        Assert.True(expected.Cells.SequenceEqual(actual.Cells), "cells");
        Assert.True(expected.Props.SequenceEqual(actual.Props), "props");
        Assert.True(expected.Ramps.SequenceEqual(actual.Ramps), "ramps");
        Assert.True(SiteParts(expected).SequenceEqual(SiteParts(actual)), "sites");
    }

    // Records compare their lists by reference, so sites are compared part by part.
    private static IEnumerable<object> SiteParts(Area area) =>
    [
        .. area.Battlefields.SelectMany(field => field.Paths.SelectMany(path => path.Routes.SelectMany(
            (route, number) => route.Select(tile => (field.Bounds, field.Hub, path.Length, number, tile))))),
        .. area.Cities.SelectMany(city => city.Towers.SelectMany(tower => tower.Blocks.Select(block => (city.Centre, tower.Tile, tower.Z, tower.Ring, block)))),
    ];

    private static CellInfo Cell(int column, int row) => new(
        new CellIndex(column, row), column * 50 - 0.0625, row * 50 + 3.5, (Hash.Of(2, column, row) >> 40) / (double)(1 << 24),
        column % 5, row * 48 - 48, (CellKind)((column + row) % 7), column % 3 == 1 ? null : new TileCoord(column * 50, row * 50));

    private static Battlefield Battlefield(TileCoord hub) => new(new TileRect(hub.X - 7, hub.Y - 3, 300, 15), hub,
        [new EnemyPath(1, [[hub with { X = hub.X + 1 }, hub], [hub with { Y = hub.Y - 1 }, hub]])]);

    private static City City(TileCoord centre) => new(centre,
    [
        new Tower(centre with { X = centre.X + 290 }, -5, 2,
            [new Block(centre, 3, BlockShape.Cone, BlockRole.Overhang, 0xFFEEDD), new Block(centre, 0, BlockShape.Cube, BlockRole.Core, 1)]),
    ]);
}
