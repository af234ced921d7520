using FactoryTD.Generation.Terrain;

namespace FactoryTD.Generation.Battlefields;

/// <summary>Sets a battlefield into a cell. The wild stages are kept off its site, and it is laid there when they are done.</summary>
internal sealed class BattlefieldCell(BattlefieldRules rules)
{
    private readonly LevelMaker maker = new(rules);

    /// <summary>Keeps relief and blockers off the site, a ring around it, and a lane from there to the cell's rim, so that every spawn can be reached.</summary>
    public static void Reserve(CellTerrain cell, TileRect site)
    {
        var ring = site.Grow(1);
        Clear(cell, cell.Inner, ring);
        for (var tile = cell.IndexOf(ring.X - 1, site.Y + site.Height / 2); cell.Inner[tile] != 0; tile--)
        {
            cell.Inner[tile] = 0;
        }
    }

    /// <summary>Keeps props and the anchor off the site.</summary>
    public static void Close(CellTerrain cell, TileRect site) => Clear(cell, cell.Free, site);

    /// <summary>Which of the battlefield's heights, from 0, is that of the cell's main ground.</summary>
    public static int GroundLevel(BattlefieldRules rules, bool withHollows) => withHollows ? (rules.Settings.Heights - 1) / 2 : 0;

    public void Lay(CellTerrain cell, TileRect site, bool withHollows, ulong seed)
    {
        var level = maker.Make(site, new Surroundings(cell, GroundLevel(rules, withHollows)), seed);
        foreach (var run in level.Runs)
        {
            var to = cell.IndexOf(run.X, run.Y);
            void Copy<T>(T[] plane, T[] into) => Array.Copy(plane, run.Start, into, to, run.Length);
            Copy(level.Heights, cell.Heights);
            Copy(level.Slants, cell.Slants);
            Copy(level.Ground, cell.Ground);
            Copy(level.Blocker, cell.Blocker);
            Copy(level.Free, cell.Free);
        }

        cell.Props.AddRange(level.Props);
        cell.Battlefield = level.Battlefield;
        cell.Solves += level.Solves;
        cell.Fallbacks += level.Fallbacks;
    }

    private static void Clear(CellTerrain cell, byte[] mask, TileRect tiles)
    {
        for (var y = tiles.Y; y < tiles.Bottom; y++)
        {
            mask.AsSpan(cell.IndexOf(tiles.X, y), tiles.Width).Clear();
        }
    }
}
