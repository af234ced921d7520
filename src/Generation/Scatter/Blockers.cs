using System.Numerics;
using FactoryTD.Generation.Terrain;

namespace FactoryTD.Generation.Scatter;

/// <summary>
/// Places blockers in stages on a cell's inner, reached tiles. Each stage goes over those in random order, and the
/// blockers placed so far raise or lower each tile's chance. No blocker cuts ground off or walls a resource in.
/// Each tile's roll and turn follow from its index, so only the few whose chance has come above their roll are visited.
/// </summary>
internal sealed class Blockers
{
    private readonly List<(int Tile, int Stage)> placed = [];
    private readonly PriorityQueue<int, long> hopefuls = new();
    private float[] chances = [];
    private Rolls rolls;
    private ulong orderSeed;

    /// <summary>The turn of the tile that was last visited.</summary>
    private long now;

    /// <summary>The blockers of the last call, in the order of their placing.</summary>
    public IReadOnlyList<(int Tile, int Stage)> Placed => placed;

    public void Place(CellTerrain terrain, BlockerRules rules, ulong seed)
    {
        placed.Clear();
        var area = terrain.Runs.Sum(run => run.Length);
        for (var stage = 0; stage < rules.Stages.Length; stage++)
        {
            var random = new Rng(Hash.Of(seed, stage, 0));
            var settings = rules.Stages[stage].Settings;

            // Rounding at random keeps the world's average right, also in cells too small for one whole blocker.
            var rounding = random.Fraction();
            int Scaled(double amount) => (int)Math.Min(amount * area / rules.Area + rounding, area);
            RunStage(terrain, rules, stage, Scaled(settings.Min), Scaled(settings.Max), ref random);
        }
    }

    /// <summary>The square in which a blocker's force counts.</summary>
    private static TileRect Around(CellTerrain terrain, BlockerRules rules, int tile)
    {
        var centre = terrain.TileAt(tile);
        return new TileRect(centre.X, centre.Y, 1, 1).Grow(rules.Reach);
    }

    private static bool Fits(CellTerrain terrain, BlockerRules rules, BlockerRules.Stage stage, int tile)
    {
        if ((terrain.Inner[tile] & terrain.Reached[tile] & terrain.Free[tile]) == 0 || !stage.Allowed[terrain.Ground[tile]] || (terrain.Slants[tile] != 0 && !stage.Settings.Slants))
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

    private void RunStage(CellTerrain terrain, BlockerRules rules, int index, int min, int max, ref Rng random)
    {
        var stage = rules.Stages[index];
        Lanes.Reserve(ref chances, terrain.Length).AsSpan(0, terrain.Length).Fill((float)stage.Settings.Chance);
        (rolls, orderSeed, now) = (new Rolls(random.Next()), random.Next(), -1);
        hopefuls.Clear();
        foreach (var earlier in placed)
        {
            Exert(terrain, rules, earlier.Tile, stage.ForceFrom(earlier.Stage));
        }

        var made = 0;
        QueueHopefuls(0, terrain.Length);
        while (made < max && hopefuls.TryDequeue(out var tile, out var turn))
        {
            // A tile is queued again each time that its chance is raised, but has one turn.
            if (turn > now && rolls.At(tile)[0] < chances[tile] && Fits(terrain, rules, stage, tile))
            {
                now = turn;
                Put(terrain, rules, index, tile);
                made++;
                var around = stage.ForceFrom(index) > 0 ? Around(terrain, rules, tile).Intersect(terrain.Bounds) : default;
                for (var y = around.Y; y < around.Bottom; y++)
                {
                    QueueHopefuls(terrain.IndexOf(around.X, y), around.Width);
                }
            }
        }

        for (; made < min && DrawByChance(terrain, rules, stage, ref random) is >= 0 and var tile; made++)
        {
            Put(terrain, rules, index, tile);
        }
    }

    /// <summary>Queues those of so many tiles whose turn is yet to come and whose roll is under their chance.</summary>
    private void QueueHopefuls(int first, int count)
    {
        for (var i = first; i < first + count; i += Vector<float>.Count)
        {
            for (var lanes = rolls.Under(i, chances.At(i)); lanes != 0; lanes &= lanes - 1)
            {
                var tile = i + BitOperations.TrailingZeroCount(lanes);
                var turn = (long)(Hash.Of(orderSeed, tile, 0) >> 33) << 32 | (uint)tile;
                if (tile < first + count && turn > now)
                {
                    hopefuls.Enqueue(tile, turn);
                }
            }
        }
    }

    /// <summary>
    /// More passes would take each tile in proportion to its chance, but might never end. This takes one that way at
    /// once, or the least repelled if none has a chance, or returns -1 if no tile fits.
    /// </summary>
    private int DrawByChance(CellTerrain terrain, BlockerRules rules, BlockerRules.Stage stage, ref Rng random)
    {
        var (drawn, total) = (-1, 0.0);
        for (var tile = 0; tile < terrain.Length; tile++)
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

        var square = Around(terrain, rules, tile);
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
