using System.Runtime.InteropServices;

namespace FactoryTD.Generation.Cells;

/// <summary>Remembers the cells that one thread has looked at. It only saves time: forgetting changes no answer.</summary>
internal sealed class CellMap(WorldPlan plan)
{
    /// <summary>About two regions' worth. Cells that are kept longer outlive a collection, and then lie about as old garbage.</summary>
    private const int MostKept = 1024;

    private readonly Dictionary<CellIndex, Cell> cells = [];

    public WorldPlan Plan => plan;

    public Detours Detours { get; } = new();

    public Cell this[CellIndex index] => CollectionsMarshal.GetValueRefOrAddDefault(cells, index, out _) ??= new Cell(this, index);

    /// <summary>Bounds the memory. Cells refer to each other, so all go at once: hold none across this call.</summary>
    public void Trim()
    {
        if (cells.Count > MostKept)
        {
            cells.Clear();
        }
    }
}
