namespace FactoryTD.Generation.Battlefields;

/// <summary>
/// Plans paths of exact lengths: it picks spawns, joins each to the hub by a direct way, and has those wound longer.
/// An attempt that jams starts over, with spawns allowed closer together and paths allowed to merge further out.
/// </summary>
internal sealed class PathPlanner
{
    /// <summary>Attempts after which the gap between spawns has halved.</summary>
    private const int Relenting = 48;

    private readonly int longest;
    private readonly int[] lengths;
    private readonly int[] shortestFirst;
    private readonly PathWinder winder;
    private readonly bool[] visited;
    private Rng random;

    public PathPlanner(BattlefieldSettings settings)
    {
        (longest, lengths) = (settings.LongestPath, settings.Paths);
        shortestFirst = [.. Enumerable.Range(0, lengths.Length).OrderBy(path => lengths[path])];
        Tree = new PathTree(settings.Width, settings.Height, lengths.Length);
        winder = new PathWinder(Tree, lengths);
        visited = new bool[Tree.Users.Length];
    }

    public PathTree Tree { get; }

    /// <summary>Fills <see cref="Tree"/>, unless that takes more than about so many moves.</summary>
    public bool TryPlan(ulong seed, long effort, LevelRecorder? recorder)
    {
        random = new Rng(seed);
        for (var attempt = lengths.Sum() > longest ? Relenting : 0; effort > 0; attempt++)
        {
            effort -= Tree.Edge.Length;
            if (!TryStart(attempt))
            {
                continue;
            }

            recorder?.PlanStarted(Tree);
            if (winder.TryWind(IsCrowded(attempt), ref random, ref effort, recorder))
            {
                return true;
            }

            attempt += Relenting / 6;
        }

        return false;
    }

    /// <summary>Fills <see cref="Tree"/> with a finished plan, bent at random.</summary>
    public void Vary(PathTree plan, LevelRecorder? recorder)
    {
        Tree.CopyFrom(plan);
        winder.Shake(ref random);
        recorder?.PlanStarted(Tree);
    }

    /// <summary>Whether paths should share their last stretch, for want of room.</summary>
    private bool IsCrowded(int attempt) => attempt >= Relenting && lengths.Length > 1 && lengths.Sum() > longest * 4 / 5;

    private bool TryStart(int attempt)
    {
        var across = Tree.Width + Tree.Height;
        var gap = Math.Max(2, Math.Min(across * 2 / 5, across * 6 / 5 / lengths.Length) * Relenting / (Relenting + attempt));

        // The hub has four sides, so more paths than that must merge.
        var mergeWithin = (lengths.Length > 4 ? 2 : 0) + attempt * 3 / Relenting;
        Tree.Clear();
        for (var picked = 0; picked < lengths.Length; picked++)
        {
            var path = shortestFirst[picked];
            var spawn = Tree.Spawns[path] = PickSpawn(picked, gap);
            Array.Clear(visited);
            var mustMerge = picked > 0 && IsCrowded(attempt) && random.Below(8) != 0;
            if (spawn < 0 || Tree.Crowding[spawn] != 0 || !TryDescend(spawn, path, (mustMerge ? 1 : 0, mergeWithin)))
            {
                return false;
            }

            Tree.Lengths[path] = Tree.Distance(spawn, Tree.Hub);
        }

        return true;
    }

    /// <summary>Every way between two tiles has the parity of the direct one, so only half of the edge can serve a length.</summary>
    private int PickSpawn(int picked, int gap)
    {
        var (chosen, candidates) = (-1, 0);
        foreach (var tile in Tree.Edge)
        {
            var spare = lengths[shortestFirst[picked]] - Tree.Distance(tile, Tree.Hub);
            var suits = spare >= 0 && spare % 2 == 0 && Tree.Users[tile] == 0;
            for (var other = 0; other < picked && suits; other++)
            {
                suits = Tree.Distance(tile, Tree.Spawns[shortestFirst[other]]) >= gap;
            }

            chosen = suits && random.Below(++candidates) == 0 ? tile : chosen;
        }

        return chosen;
    }

    /// <summary>Goes ever nearer to the hub until it meets the tree. It keeps off the hub's corners, which would close two of its sides.</summary>
    private bool TryDescend(int tile, int path, (int From, int To) mergeDepths)
    {
        var (depth, isSpawn) = (Tree.Distance(tile, Tree.Hub), tile == Tree.Spawns[path]);
        var touches = Tree.Crowding[tile] - (isSpawn ? 0 : 1);
        if (visited[tile] || touches > 1 || Math.Abs(Math.Abs(tile - Tree.Hub) - Tree.Stride) == 1)
        {
            return false;
        }

        visited[tile] = true;
        Tree.Take(tile, (ushort)(1 << path));
        for (int turn = 0, first = random.Below(4); turn < 4; turn++)
        {
            var next = Tree.Next[tile] = tile + Tree.Steps[first + turn & 3];
            if (Tree.Distance(next, Tree.Hub) > depth)
            {
                continue;
            }

            if (touches == 0 ? TryDescend(next, path, mergeDepths) : depth > mergeDepths.From && depth - 1 <= mergeDepths.To && TryMerge(next, path))
            {
                return true;
            }
        }

        Tree.Release(tile);
        return false;
    }

    private bool TryMerge(int tile, int path)
    {
        // A spawn is a leaf: only the tile after it lies beside it, and now the one that would merge.
        if (Tree.Users[tile] == 0 || (tile != Tree.Hub && Tree.Crowding[tile] < 3))
        {
            return false;
        }

        for (; tile != Tree.Hub; tile = Tree.Next[tile])
        {
            Tree.Users[tile] |= (ushort)(1 << path);
        }

        return true;
    }
}
