using FactoryTD.Generation.Terrain;

namespace FactoryTD.Generation.Scatter;

/// <summary>
/// Places blockers in stages on a cell's inner, reached tiles. Each stage goes over those in random order, and the
/// blockers placed so far raise or lower each tile's chance. No blocker cuts ground off or walls a resource in.
/// </summary>
internal sealed class Blockers
{
    private readonly List<(int Tile, int Stage)> placed = [];
    private int[] tiles = [];
    private float[] chances = [];
    private int count;

    /// <summary>The blockers of the last call, in the order of their placing.</summary>
    public IReadOnlyList<(int Tile, int Stage)> Placed => placed;

    public void Place(CellTerrain terrain, BlockerRules rules, ulong seed)
    {
        placed.Clear();
        var area = ListTiles(terrain);
        for (var stage = 0; stage < rules.Stages.Length; stage++)
        {
            var random = new Rng(Hash.Of(seed, stage, 0));
            var settings = rules.Stages[stage].Settings;

            // Rounding at random keeps the world's average right, also in cells too small for one whole blocker.
            var rounding = random.Fraction();
            int Scaled(double amount) => (int)Math.Min(amount * area / rules.Area + rounding, count);
            RunStage(terrain, rules, stage, Scaled(settings.Min), Scaled(settings.Max), ref random);
        }
    }

    private static bool Fits(CellTerrain terrain, BlockerRules rules, BlockerRules.Stage stage, int tile)
    {
        if (terrain.Free[tile] == 0 || !stage.Allowed[terrain.Ground[tile]] || (terrain.Slants[tile] != 0 && !stage.Settings.Slants))
        {
            return false;
        }

        for (var direction = 0; direction < 4; direction++)
        {
            var next = tile + terrain.Step(direction);
            if (rules.IsResource[terrain.Blocker[next]] && !HasOtherAccess(terrain, next, direction ^ 2))
            {
                return false;
            }
        }

        return Reach.SurvivesBlocking(terrain, tile);
    }

    private static bool HasOtherAccess(CellTerrain terrain, int resource, int closing)
    {
        for (var direction = 0; direction < 4; direction++)
        {
            if (direction != closing && terrain.Free[resource + terrain.Step(direction)] != 0 && terrain.Joins(resource, direction))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Lists the tiles that may take a blocker, and returns the area of the whole cell.</summary>
    private int ListTiles(CellTerrain terrain)
    {
        var (inner, reached, list) = (terrain.Inner, terrain.Reached, Lanes.Reserve(ref tiles, terrain.Length));
        var (area, listed) = (0, 0);
        foreach (var run in terrain.Runs)
        {
            area += run.Length;
            for (var i = run.Start; i < run.End; i++)
            {
                list[listed] = i;
                listed += inner[i] & reached[i] & 1;
            }
        }

        count = listed;
        return area;
    }

    private void RunStage(CellTerrain terrain, BlockerRules rules, int index, int min, int max, ref Rng random)
    {
        var stage = rules.Stages[index];
        Lanes.Reserve(ref chances, terrain.Length).AsSpan(0, terrain.Length).Fill((float)stage.Settings.Chance);
        foreach (var earlier in placed)
        {
            Exert(terrain, rules, earlier.Tile, stage.ForceFrom(earlier.Stage));
        }

        var made = 0;
        var order = tiles.AsSpan(0, count);
        for (var i = 0; i < order.Length && made < max; i++)
        {
            // One draw gives both the next tile of the shuffle and the roll for it.
            var draw = random.Next();
            var pick = i + (int)((draw >> 32) * (ulong)(order.Length - i) >> 32);
            var tile = order[pick];
            (order[pick], order[i]) = (order[i], tile);
            if ((int)(draw & 0xFFFFFF) < chances[tile] * 0x1000000 && Fits(terrain, rules, stage, tile))
            {
                Put(terrain, rules, index, tile);
                made++;
            }
        }

        for (; made < min && DrawByChance(terrain, rules, stage, ref random) is >= 0 and var tile; made++)
        {
            Put(terrain, rules, index, tile);
        }
    }

    /// <summary>
    /// More passes would take each tile in proportion to its chance, but might never end. This takes one that way at
    /// once, or the least repelled if none has a chance, or returns -1 if no tile fits.
    /// </summary>
    private int DrawByChance(CellTerrain terrain, BlockerRules rules, BlockerRules.Stage stage, ref Rng random)
    {
        var (drawn, total) = (-1, 0.0);
        foreach (var tile in tiles.AsSpan(0, count))
        {
            var chance = Math.Clamp(chances[tile], 0, 1);
            var wins = chance > 0 ? random.Fraction() * (total + chance) < chance : total == 0 && (drawn < 0 || chances[tile] > chances[drawn]);
            if ((wins || chance > 0) && Fits(terrain, rules, stage, tile))
            {
                total += chance;
                drawn = wins ? tile : drawn;
            }
        }

        return drawn;
    }

    private void Put(CellTerrain terrain, BlockerRules rules, int stage, int tile)
    {
        terrain.Block(tile, rules.Stages[stage].Blocker);
        placed.Add((tile, stage));
        Exert(terrain, rules, tile, rules.Stages[stage].ForceFrom(stage));
    }

    private void Exert(CellTerrain terrain, BlockerRules rules, int tile, float force)
    {
        if (force == 0)
        {
            return;
        }

        var centre = terrain.TileAt(tile);
        var square = new TileRect(centre.X, centre.Y, 1, 1).Grow(rules.Reach);
        var area = square.Intersect(terrain.Bounds);
        for (var y = area.Y; y < area.Bottom; y++)
        {
            var row = chances.AsSpan(terrain.IndexOf(area.X, y), area.Width);
            var falloff = rules.Falloff.AsSpan((y - square.Y) * square.Width + area.X - square.X, area.Width);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] += force * falloff[x];
            }
        }
    }
}
