namespace FactoryTD.Generation.Islands;

/// <summary>
/// The height of each point of the grid, in rings from the coast: one lower with each at sea, and one higher inland.
/// The first point of a lake's shore that the climb reaches is its outlet, and sets the level of the whole shore.
/// </summary>
internal sealed class RingHeights
{
    private const int Unset = int.MinValue;

    private readonly TriangleGrid grid;

    /// <summary>By point: a body of water that it touches, or <see cref="Landform.Dry"/>.</summary>
    private readonly int[] waters;
    private readonly bool[] touchesLand;

    public RingHeights(TriangleGrid grid, int[] bodies)
    {
        this.grid = grid;
        (waters, touchesLand, Heights) = (new int[grid.Points], new bool[grid.Points], new int[grid.Points]);
        Array.Fill(waters, Landform.Dry);
        Array.Fill(Heights, Unset);
        for (var triangle = 0; triangle < bodies.Length; triangle++)
        {
            var (first, second, third) = grid.PointsOf(triangle);
            foreach (var point in (ReadOnlySpan<int>)[first, second, third])
            {
                touchesLand[point] |= bodies[triangle] == Landform.Dry;
                waters[point] = Math.Max(waters[point], bodies[triangle]);
            }
        }

        Levels = new int[Math.Max(Landform.Sea, bodies.Max()) + 1];
        var shores = Enumerable.Range(0, grid.Points).Where(point => touchesLand[point] && waters[point] != Landform.Dry).ToLookup(point => waters[point]);
        Climb(shores);
        for (var body = 0; body < Levels.Length; body++)
        {
            Sink([.. shores[body]]);
        }
    }

    /// <summary>By point.</summary>
    public int[] Heights { get; }

    /// <summary>By body of water: the height of its surface.</summary>
    public int[] Levels { get; }

    private void Climb(ILookup<int, int> shores)
    {
        List<int> ring = [.. shores[Landform.Sea]];
        ring.ForEach(point => Heights[point] = 0);
        for (var height = 1; ring.Count > 0; height++)
        {
            var next = new List<int>();
            foreach (var point in ring.SelectMany(Around).Where(point => touchesLand[point] && Heights[point] == Unset))
            {
                var first = next.Count;
                if (waters[point] == Landform.Dry)
                {
                    next.Add(point);
                }
                else
                {
                    Levels[waters[point]] = height;
                    next.AddRange(shores[waters[point]]);
                }

                for (var i = first; i < next.Count; i++)
                {
                    Heights[next[i]] = height;
                }
            }

            ring = next;
        }
    }

    private void Sink(List<int> queue)
    {
        for (var done = 0; done < queue.Count; done++)
        {
            foreach (var point in Around(queue[done]).Where(point => Heights[point] == Unset))
            {
                Heights[point] = Heights[queue[done]] - 1;
                queue.Add(point);
            }
        }
    }

    private IEnumerable<int> Around(int point)
    {
        for (var way = 0; way < 6; way++)
        {
            if (grid.PointBeside(point, way) is not TriangleGrid.None and var next)
            {
                yield return next;
            }
        }
    }
}
