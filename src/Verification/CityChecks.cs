namespace FactoryTD.Verification;

/// <summary>Checks that no two blocks of a city share a place, that none floats, and that towers stand on blocked ground.</summary>
internal static class CityChecks
{
    /// <param name="chunk">Holds the centres of the cities.</param>
    /// <param name="chunkAt">Gives the chunk of a tile, since a city may reach out of the one that lists it.</param>
    /// <param name="rules">Of the world.</param>
    /// <param name="findings">Gets the faults.</param>
    public static void Run(Area chunk, Func<TileCoord, Area> chunkAt, WorldRules rules, Findings findings)
    {
        foreach (var city in chunk.Cities)
        {
            var taken = new HashSet<(TileCoord Tile, int Floor)>();
            city.Towers.ToList().ForEach(tower => CheckBlocks(tower, taken, findings));
        }

        foreach (var tower in chunk.Cities.SelectMany(city => city.Towers).OrderBy(tower => ChunkCoord.Of(tower.Tile) is var (x, y) ? (y, x) : default))
        {
            if (rules.World.Bounds.Contains(tower.Tile))
            {
                CheckGround(tower, chunkAt(tower.Tile), rules, findings);
            }
            else
            {
                findings.Add(Promise.Cities, tower.Tile, $"a tower stands outside the world");
            }
        }
    }

    private static void CheckGround(Tower tower, Area chunk, WorldRules rules, Findings findings)
    {
        var index = chunk.IndexOf(tower.Tile.X, tower.Tile.Y);
        var trouble = chunk.Heights[index] != tower.Z ? "floats above its ground, or is sunk in it"
            : chunk.Water[index] > 0 ? "stands in water"
            : rules.IsWay[chunk.Ground[index]] ? "stands in the way"
            : chunk.Blocker[index] == 0 ? "does not block its tile"
            : null;
        if (trouble is not null)
        {
            findings.Add(Promise.Cities, tower.Tile, $"a tower {trouble}");
        }
    }

    /// <summary>Each block must rest on, or hang from the side of, one that came before it.</summary>
    private static void CheckBlocks(Tower tower, HashSet<(TileCoord Tile, int Floor)> taken, Findings findings)
    {
        var own = new HashSet<(TileCoord Tile, int Floor)> { (tower.Tile, -1) };
        foreach (var (tile, floor, _, role, _) in tower.Blocks)
        {
            var isHeld = role == BlockRole.Overhang
                ? Enumerable.Range(0, 4).Any(direction => own.Contains((new TileCoord(tile.X + Surface.StepX[direction], tile.Y + Surface.StepY[direction]), floor)))
                : own.Contains((tile, floor - 1));
            own.Add((tile, floor));
            if (!taken.Add((tile, floor)))
            {
                findings.Add(Promise.Cities, tile, $"two blocks share floor {floor}");
            }
            else if (!isHeld)
            {
                findings.Add(Promise.Cities, tile, $"the block on floor {floor} floats");
            }
        }
    }
}
