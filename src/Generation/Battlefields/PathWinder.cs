using System.Numerics;

namespace FactoryTD.Generation.Battlefields;

/// <summary>
/// Winds the paths of a tree up to their lengths. A move lifts a random stretch and lays it again between the same
/// ends, two steps longer or just as long. The latter moves free tiles about, until they gather where a bend fits.
/// </summary>
internal sealed class PathWinder(PathTree tree, int[] lengths)
{
    private const int LongestStretch = 12;

    /// <summary>Tiles that one move may try.</summary>
    private const int Tries = 40;

    /// <summary>Moves without growth, for each step of the paths, after which the tree counts as jammed.</summary>
    private const int Patience = 100;

    private readonly int[] lifted = new int[LongestStretch + 1];
    private readonly int steps = lengths.Sum();
    private int tries, loneOdds = 2;

    /// <param name="savesRoom">Whether stretches that several paths share grow first, since their tiles count for each.</param>
    /// <param name="random">Decides the moves.</param>
    /// <param name="effort">Each move is taken from it.</param>
    /// <param name="recorder">Is told of each growth.</param>
    public bool TryWind(bool savesRoom, ref Rng random, ref long effort, LevelRecorder? recorder)
    {
        loneOdds = savesRoom ? 16 : 2;
        var wanting = 0;
        for (var path = 0; path < lengths.Length; path++)
        {
            wanting |= tree.Lengths[path] < lengths[path] ? 1 << path : 0;
        }

        for (var idle = 0; wanting != 0; idle++)
        {
            if (idle > Patience * steps || effort-- <= 0)
            {
                return false;
            }

            for (var grown = Move(wanting, ref random); grown != 0; grown &= grown - 1)
            {
                var path = BitOperations.TrailingZeroCount(grown);
                tree.Lengths[path] += 2;
                wanting ^= tree.Lengths[path] == lengths[path] ? 1 << path : 0;
                idle = -1;
            }

            if (idle < 0)
            {
                recorder?.PathsGrown(tree);
            }
        }

        return true;
    }

    /// <summary>Bends the paths, and keeps their lengths.</summary>
    public void Shake(ref Rng random)
    {
        for (var move = 0; move < Patience * steps; move++)
        {
            Move(wanting: 0, ref random);
        }
    }

    /// <summary>Returns the paths that have become longer, a bit each.</summary>
    private int Move(int wanting, ref Rng random)
    {
        var from = tree.Hub;
        while (from == tree.Hub || tree.Users[from] == 0)
        {
            from = random.Below(tree.Users.Length);
        }

        var users = tree.Users[from];
        var (count, to) = (0, tree.Next[from]);
        for (var most = random.Between(1, LongestStretch); count < most && to != tree.Hub && tree.Users[to] == users; to = tree.Next[to])
        {
            tree.Release(lifted[count++] = to);
        }

        var grows = (users & ~wanting) == 0 && random.Below(BitOperations.IsPow2(users) ? loneOdds : 2) == 0;
        tries = Tries;
        if (count > 0 && TryLay(from, to, count + (grows ? 2 : 0), random.Below(4), ref random))
        {
            return grows ? users : 0;
        }

        for (var i = 0; i < count; from = lifted[i++])
        {
            tree.Take(tree.Next[from] = lifted[i], users);
        }

        tree.Next[from] = to;
        return 0;
    }

    /// <summary>Lays so many tiles between two others, by depth-first search. It leans to going straight on, since roads do.</summary>
    private bool TryLay(int from, int to, int count, int heading, ref Rng random)
    {
        if (count == 0)
        {
            tree.Next[from] = to;
            return true;
        }

        var draw = (int)random.Next();
        var (first, turn) = ((draw & 1) == 0 ? heading : draw >> 2, (draw & 2) + 1);
        for (var i = 0; i < 4 && tries > 0; i++)
        {
            var direction = first + i * turn & 3;
            var tile = from + tree.Steps[direction];
            if (tree.Users[tile] != 0 || tree.Crowding[tile] != (count == 1 ? 2 : 1) || tree.Distance(tile, to) > count)
            {
                continue;
            }

            tries--;
            tree.Take(tree.Next[from] = tile, tree.Users[from]);
            if (TryLay(tile, to, count - 1, direction, ref random))
            {
                return true;
            }

            tree.Release(tile);
        }

        return false;
    }
}
