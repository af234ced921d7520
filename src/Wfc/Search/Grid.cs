using System.Runtime.CompilerServices;

namespace FactoryTD.Wfc.Search;

/// <summary>
/// The shape of a problem and what is asked of each slot. Slots are numbered row by row, with an absent row above and
/// below and an absent slot between rows, so that stepping to a neighbour needs no test for the edge.
/// </summary>
internal sealed class Grid
{
    /// <summary>In the plan: an open slot that has a set of its own.</summary>
    public const short Restricted = -2;

    /// <summary>Absent slots after the last, so that the plan can be read a whole vector at a time.</summary>
    private const int Slack = 32;

    public int Width { get; private set; }

    public int Height { get; private set; }

    public bool Periodic { get; private set; }

    /// <summary>Whether every slot is open, with no restriction.</summary>
    public bool Blank { get; set; }

    public int Stride => Width + 1;

    /// <summary>The number of slots, with the absent ones around the grid.</summary>
    public int Length => Stride * (Height + 2);

    /// <summary>For each slot a variant, <see cref="Solver.Absent"/>, or a negative number if it is to be solved.</summary>
    public short[] Plan { get; private set; } = [];

    public short[] Solution { get; private set; } = [];

    public void Reset(int width, int height, bool periodic)
    {
        (Width, Height, Periodic, Blank) = (width, height, periodic, true);
        Plan = Buffers.AtLeast(Plan, Length + Slack);
        Solution = Buffers.AtLeast(Solution, Length);
        Plan.AsSpan(0, Length + Slack).Fill(Solver.Absent);
        for (var y = 0; y < height; y++)
        {
            Plan.AsSpan(Slot(0, y), width).Fill(Solver.Open);
        }
    }

    public int Slot(int x, int y) => (y + 1) * Stride + x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CheckedSlot(int x, int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)x, (uint)Width, nameof(x));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        return Slot(x, y);
    }

    public (int X, int Y) Position(int slot) => (slot % Stride, slot / Stride - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Right, int Below, int Left, int Above) Around(int slot)
    {
        int right = slot + 1, below = slot + Stride, left = slot - 1, above = slot - Stride;
        if (Periodic)
        {
            var (x, y) = Position(slot);
            right -= x == Width - 1 ? Width : 0;
            below -= y == Height - 1 ? Height * Stride : 0;
            left += x == 0 ? Width : 0;
            above += y == 0 ? Height * Stride : 0;
        }

        return (right, below, left, above);
    }

    /// <summary>The slots up to <paramref name="radius"/> columns and rows from one, each once, from the last to the first.</summary>
    public Window Near(int slot, int radius) => new(this, slot, radius);

    internal struct Window
    {
        private readonly Grid grid;
        private readonly int left, right, top;
        private int x, y;

        public Window(Grid grid, int slot, int radius)
        {
            this.grid = grid;
            var centre = grid.Position(slot);
            (left, right) = Extent(centre.X, radius, grid.Width);
            (top, y) = Extent(centre.Y, radius, grid.Height);
            x = right + 1;
        }

        public readonly int Current => grid.Slot(Wrap(x, grid.Width), Wrap(y, grid.Height));

        public readonly Window GetEnumerator() => this;

        public bool MoveNext()
        {
            if (--x < left)
            {
                (x, y) = (right, y - 1);
            }

            return y >= top;
        }

        private static int Wrap(int value, int size) => value < 0 ? value + size : value >= size ? value - size : value;

        private readonly (int First, int Last) Extent(int centre, int radius, int size) =>
            !grid.Periodic ? (Math.Max(0, centre - radius), Math.Min(size - 1, centre + radius))
            : 2 * radius + 1 >= size ? (0, size - 1)
            : (centre - radius, centre + radius);
    }
}
