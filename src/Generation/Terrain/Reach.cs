namespace FactoryTD.Generation.Terrain;

/// <summary>Finds the part of a cell that is joined to its rim, and keeps it so.</summary>
internal sealed class Reach
{
    private readonly Stack<int> pending = [];

    /// <summary>Whether a blocker on the tile leaves its neighbours joined by the eight tiles around it.</summary>
    public static bool SurvivesBlocking(CellTerrain terrain, int index)
    {
        var (ways, links) = (0, 0);
        for (var direction = 0; direction < 4; direction++)
        {
            var turned = direction + 1 & 3;
            if (terrain.CanStep(index, direction))
            {
                ways++;
                var isLinked = terrain.CanStep(index, turned)
                    && terrain.CanStep(index + terrain.Step(direction), turned)
                    && terrain.CanStep(index + terrain.Step(turned), direction);
                links += isLinked ? 1 : 0;
            }
        }

        return ways > 0 && ways - links <= 1;
    }

    /// <summary>Moves the anchor to the nearest tile that is still free main ground. Hills have no one height, so there any will do.</summary>
    public static void SettleAnchor(CellTerrain terrain, bool atAnyHeight = false)
    {
        var centre = terrain.TileAt(terrain.Anchor);
        for (var ring = 0; ring < Math.Max(terrain.Bounds.Width, terrain.Bounds.Height); ring++)
        {
            for (var dy = -ring; dy <= ring; dy++)
            {
                for (var dx = -ring; dx <= ring; dx += Math.Abs(dy) == ring ? 1 : 2 * ring)
                {
                    var index = terrain.IndexOf(centre.X + dx, centre.Y + dy);
                    if (terrain.Bounds.Contains(centre.X + dx, centre.Y + dy) && IsMainGround(terrain, index, atAnyHeight))
                    {
                        terrain.Anchor = index;
                        return;
                    }
                }
            }
        }
    }

    /// <summary>Works out the steps, and floods <see cref="CellTerrain.Reached"/> from the rim, a row's stretch at a time.</summary>
    public void Flood(CellTerrain terrain)
    {
        terrain.FindSteps();
        var (walk, reached, stride) = (terrain.Walk, terrain.Reached, terrain.Stride);
        reached.AsSpan(0, terrain.Length).Clear();
        pending.Push(terrain.RingTile);
        while (pending.TryPop(out var start))
        {
            if (reached[start] != 0)
            {
                continue;
            }

            while ((walk[start] & (byte)Sides.West) != 0)
            {
                start--;
            }

            // Of neighbours above or below that are joined to each other, only the first needs a visit.
            var before = 0;
            for (var i = start; i == start || (before & (byte)Sides.East) != 0; before = walk[i++])
            {
                reached[i] = Planes.Yes;
                Visit(i - stride, (byte)Sides.North, walk[i], before);
                Visit(i + stride, (byte)Sides.South, walk[i], before);
            }
        }

        void Visit(int next, int side, int here, int before)
        {
            if ((here & side) != 0 && reached[next] == 0 && ((before & side) == 0 || (walk[next] & (byte)Sides.West) == 0))
            {
                pending.Push(next);
            }
        }
    }

    private static bool IsMainGround(CellTerrain terrain, int index, bool atAnyHeight) =>
        (terrain.Reached[index] & terrain.Free[index]) != 0 && (atAnyHeight || terrain.Heights[index] == terrain.BaseHeight);
}
