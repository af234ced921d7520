namespace FactoryTD.Generation.Tests;

/// <summary>Checks the promises about a world in the plainest way, with no code of the generator's or the verifier's.</summary>
internal sealed class Referee(World world)
{
    private const int HalfLevel = 8;

    private readonly Area tiles = world.Tiles;
    private readonly bool[] isWay = [.. world.Info.Grounds.Select(ground => ground.Name is "ramp" or "path" or "road")];

    public void CheckAll()
    {
        CheckSteps();
        CheckWater();
        CheckReach();
        CheckProps();
        CheckCities();
    }

    public void CheckSteps()
    {
        foreach (var (tile, next, side) in world.Pairs())
        {
            var isOpen = world.CanStep(tile, side);
            var isEasy = IsFree(tile) && IsFree(next) && Math.Abs(tiles.Heights[tile] - tiles.Heights[next]) <= HalfLevel;
            Require(isOpen == world.CanStep(next, side ^ 2), tile, "a step goes one way only");
            Require(!isOpen || isEasy, tile, "a step is too high, or blocked");
            Require(isOpen || !isEasy || tiles.Slants[tile] != Slant.None || tiles.Slants[next] != Slant.None, tile, "an easy step is closed");
        }
    }

    public void CheckProps()
    {
        var byTile = tiles.Props.ToLookup(prop => prop.Tile);
        foreach (var prop in tiles.Props)
        {
            var (home, radius) = (world.IndexOf(prop.Tile), RadiusOf(prop));
            Require(prop.Z == tiles.Heights[home], home, "a prop floats");
            Require(prop.X >= radius && prop.Y >= radius && prop.X + radius <= world.Info.Width && prop.Y + radius <= world.Info.Height, home, "a prop reaches out of the world");
            foreach (var tile in Around(prop.Tile, 2))
            {
                var index = world.IndexOf(tile);
                if (double.Hypot(Math.Clamp(prop.X, tile.X, tile.X + 1) - prop.X, Math.Clamp(prop.Y, tile.Y, tile.Y + 1) - prop.Y) < radius)
                {
                    Require(tiles.Water[index] == 0 && !isWay[tiles.Ground[index]], home, "a prop is in the water or in the way");
                    Require(Math.Abs(tiles.Heights[index] - prop.Z) <= HalfLevel, home, "a prop hangs over a cliff");
                }

                foreach (var other in byTile[tile])
                {
                    Require(other == prop || double.Hypot(other.X - prop.X, other.Y - prop.Y) >= radius + RadiusOf(other), home, "two props overlap");
                }
            }
        }
    }

    private void CheckWater()
    {
        foreach (var (tile, next, _) in world.Pairs())
        {
            var fall = tiles.Heights[tile] + tiles.Water[tile] - tiles.Heights[next] - tiles.Water[next];
            Require(fall > 0 ? tiles.Water[tile] == 0 : fall == 0 || tiles.Water[next] == 0, tile, "water stands above what is beside it");
        }
    }

    private void CheckReach()
    {
        var walkable = world.Parts(world.CanStep);
        var dry = world.Parts((tile, side) => tiles.Water[tile] == 0 && tiles.Water[world.Beside(tile, side)] == 0);
        var mainlands = new Dictionary<int, int>();
        foreach (var cell in tiles.Cells.Where(cell => cell.Kind is not (CellKind.Sea or CellKind.Lake)))
        {
            var anchor = world.IndexOf(cell.Anchor!.Value);
            Require(IsFree(anchor) && world.CellAt(anchor) == cell, anchor, "an anchor is not on its cell's free ground");
            Require(cell.Kind == CellKind.Hills || tiles.Heights[anchor] == cell.Height, anchor, "an anchor is not on the main ground");
            mainlands.TryAdd(dry[anchor], walkable[anchor]);
            Require(mainlands[dry[anchor]] == walkable[anchor], anchor, "a cell is cut off");
        }

        bool IsReached(int tile) => tile >= 0 && mainlands.GetValueOrDefault(dry[tile]) == walkable[tile];
        foreach (var tile in world.Indices)
        {
            Require(!isWay[tiles.Ground[tile]] || world.GroundAt(tile) != "road" || IsReached(tile), tile, "a road is cut off");
            if (world.Info.Blockers[tiles.Blocker[tile]].Resource && world.CellAt(tile).Kind != CellKind.Battlefield)
            {
                var beside = Enumerable.Range(0, 4).Select(side => world.Beside(tile, side));
                Require(beside.Any(next => IsReached(next) && Math.Abs(tiles.Heights[next] - tiles.Heights[tile]) <= HalfLevel), tile, "a resource is cut off");
            }
        }
    }

    private void CheckCities()
    {
        var taken = new HashSet<(TileCoord, int)>();
        foreach (var tower in tiles.Cities.SelectMany(city => city.Towers))
        {
            var ground = world.IndexOf(tower.Tile);
            Require(tiles.Heights[ground] == tower.Z && tiles.Walk[ground] == Sides.None && !isWay[tiles.Ground[ground]], ground, "a tower does not stand on ground of its own");
            foreach (var (i, block) in tower.Blocks.Index())
            {
                var isHeld = (block.Floor == 0 && block.Tile == tower.Tile) || tower.Blocks.Take(i).Any(other =>
                    Math.Abs(other.Tile.X - block.Tile.X) + Math.Abs(other.Tile.Y - block.Tile.Y) + Math.Abs(other.Floor - block.Floor) == 1);
                Require(isHeld, ground, "a block floats");
                Require(taken.Add((block.Tile, block.Floor)), ground, "two blocks collide");
            }
        }
    }

    private IEnumerable<TileCoord> Around(TileCoord tile, int reach) =>
        from y in Enumerable.Range(tile.Y - reach, 2 * reach + 1)
        from x in Enumerable.Range(tile.X - reach, 2 * reach + 1)
        where world.Info.Bounds.Contains(x, y)
        select new TileCoord(x, y);

    private double RadiusOf(Prop prop) => world.Info.Props[prop.Kind].Radius * prop.Size;

    private bool IsFree(int tile) => tiles.Blocker[tile] == 0 && tiles.Water[tile] == 0;

    private void Require(bool holds, int tile, string trouble)
    {
        if (!holds)
        {
            Assert.Fail($"At {world.TileAt(tile)}, in {world.CellAt(tile)}: {trouble}.");
        }
    }
}
