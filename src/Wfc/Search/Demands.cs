using System.Runtime.CompilerServices;
using FactoryTD.Wfc.Sets;

namespace FactoryTD.Wfc.Search;

/// <summary>What each slot may take before any choice is made.</summary>
internal sealed class Demands<TSet>(Grid grid, Domains<TSet> domains)
    where TSet : unmanaged, IBits<TSet>
{
    /// <summary>Read only where the plan says <see cref="Grid.Restricted"/>, so it is never cleared.</summary>
    private TSet[] restrictions = [];

    public void Restrict(int slot, TSet allowed)
    {
        restrictions = Buffers.AtLeast(restrictions, grid.Length);
        restrictions[slot] = Own(slot) & allowed;
        grid.Plan[slot] = Grid.Restricted;
        grid.Blank = false;
    }

    /// <summary>What is asked of the slot itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSet Own(int slot) => grid.Plan[slot] switch
    {
        Grid.Restricted => restrictions[slot],
        Solver.Open or Solver.Absent => domains.All,
        var variant => domains.Only(variant),
    };

    /// <summary>The slot's own set, less what the variants laid beside it forbid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSet Initial(int slot)
    {
        var (right, below, left, above) = grid.Around(slot);
        return Own(slot) & From(right, Side.Left) & From(below, Side.Above) & From(left, Side.Right) & From(above, Side.Below);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TSet From(int neighbour, int side)
    {
        var variant = grid.Plan[neighbour];
        return (ushort)variant < Solver.Absent ? domains.Beside(variant, side) : domains.All;
    }
}
