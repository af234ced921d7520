namespace FactoryTD.Generation.Islands;

/// <summary>Spreads over a grid's triangles. A labelling gives each triangle a number, and <see cref="None"/> to those outside all regions.</summary>
internal sealed class Fronts(TriangleGrid grid)
{
    public const int None = TriangleGrid.None;

    /// <summary>Steps from triangle to triangle that cover one side's length, on average over the directions.</summary>
    public const double StepsPerSide = 2.2;

    private readonly PriorityQueue<int, (double Cost, int Triangle)> frontier = new();

    /// <summary>For each triangle: the last call of <see cref="Grow"/> that met it.</summary>
    private readonly int[] met = new int[grid.Triangles];
    private int call;

    /// <summary>The triangles in the order in which a front takes them, always the cheapest on its edge. It never takes one whose cost is infinite.</summary>
    public List<int> Grow(int start, int count, Func<int, double> costOf)
    {
        var taken = new List<int>();
        frontier.Clear();
        frontier.Enqueue(start, default);
        met[start] = ++call;
        while (taken.Count < count && frontier.TryDequeue(out var triangle, out _))
        {
            taken.Add(triangle);
            for (var edge = 0; edge < 3; edge++)
            {
                if (grid.TriangleBeside(triangle, edge) is not None and var next && met[next] != call)
                {
                    met[next] = call;
                    if (costOf(next) is < double.PositiveInfinity and var cost)
                    {
                        frontier.Enqueue(next, (cost, next));
                    }
                }
            }
        }

        return taken;
    }

    /// <summary>Spreads the labels of the given triangles evenly, over those without one that it may enter. Returns each triangle's steps from them.</summary>
    public int[] Spread(int[] labels, List<int> queue, Func<int, int, bool> mayEnter)
    {
        var steps = new int[grid.Triangles];
        for (var done = 0; done < queue.Count; done++)
        {
            var triangle = queue[done];
            for (var edge = 0; edge < 3; edge++)
            {
                if (grid.TriangleBeside(triangle, edge) is not None and var next && labels[next] == None && mayEnter(triangle, next))
                {
                    (labels[next], steps[next]) = (labels[triangle], steps[triangle] + 1);
                    queue.Add(next);
                }
            }
        }

        return steps;
    }

    /// <summary>Each triangle's steps from the outline of its own region.</summary>
    public int[] Depths(int[] regions)
    {
        var (labels, outline) = (Unlabelled(), new List<int>());
        for (var triangle = 0; triangle < regions.Length; triangle++)
        {
            if (regions[triangle] != None && AlikeBeside(regions, triangle) < 3)
            {
                labels[triangle] = 0;
                outline.Add(triangle);
            }
        }

        return Spread(labels, outline, (from, to) => regions[from] == regions[to]);
    }

    /// <summary>Gives each hole to the region around it. The grid's first triangle must lie outside. Returns the triangles in regions.</summary>
    public int FillHoles(int[] regions)
    {
        var outside = Unlabelled();
        outside[0] = 0;
        Spread(outside, [0], (_, to) => regions[to] == None);
        var count = 0;
        for (var triangle = 0; triangle < regions.Length; triangle++)
        {
            if (outside[triangle] == None)
            {
                regions[triangle] = regions[triangle] == None ? regions[triangle - 1] : regions[triangle];
                count++;
            }
        }

        return count;
    }

    /// <summary>Fills each notch of one triangle.</summary>
    public void Smooth(int[] regions)
    {
        var before = (int[])regions.Clone();
        for (var triangle = 0; triangle < regions.Length; triangle++)
        {
            var (west, east, level) = (LabelBeside(before, triangle, 0), LabelBeside(before, triangle, 1), LabelBeside(before, triangle, 2));
            if (before[triangle] == None)
            {
                regions[triangle] = west == east || west == level ? west : east == level ? east : None;
            }
        }
    }

    public int[] Unlabelled()
    {
        var labels = new int[grid.Triangles];
        Array.Fill(labels, None);
        return labels;
    }

    private int LabelBeside(int[] regions, int triangle, int edge) => grid.TriangleBeside(triangle, edge) is not None and var next ? regions[next] : None;

    private int AlikeBeside(int[] regions, int triangle)
    {
        var alike = 0;
        for (var edge = 0; edge < 3; edge++)
        {
            alike += LabelBeside(regions, triangle, edge) == regions[triangle] ? 1 : 0;
        }

        return alike;
    }
}
