using FactoryTD.Generation.Relief;
using FactoryTD.Wfc;

namespace FactoryTD.Generation.Battlefields;

/// <summary>Turns each step of one solve into the list of slots that it changed.</summary>
internal sealed class SlotWatcher(Solver solver, ModuleSet modules, Action<LevelStep> observer) : ISolveObserver
{
    private readonly SlotState[] shown = new SlotState[solver.Width * solver.Height];
    private readonly int[] options = new int[solver.Rules.Count];
    private readonly ModuleTile[] tiles = [.. modules.Variants.Select(variant => variant.SouthEast)];

    /// <summary>Whether nothing has changed unseen. Restrictions spread before the first choice, and a ban after a backtrack.</summary>
    private bool isCurrent;

    public void Collapsed(int x, int y, int variant)
    {
        observer(new LevelStep.SlotCollapsed(new TileCoord(x, y), isCurrent ? ChangesFrom(x, y) : AllChanges()));
        isCurrent = true;
    }

    public void Backtracked(int x, int y)
    {
        observer(new LevelStep.Backtracked(new TileCoord(x, y), AllChanges()));
        isCurrent = false;
    }

    public void Restarted(int x, int y, int radius)
    {
        observer(new LevelStep.SlotsReopened(new TileCoord(x, y), radius, AllChanges()));
        isCurrent = true;
    }

    private List<SlotState> AllChanges()
    {
        List<SlotState> changes = [];
        for (var slot = 0; slot < shown.Length; slot++)
        {
            Look(slot % solver.Width, slot / solver.Width, changes);
        }

        return changes;
    }

    /// <summary>A choice narrows only slots that are joined to it by others that it has narrowed.</summary>
    private List<SlotState> ChangesFrom(int x, int y)
    {
        List<SlotState> changes = [];
        Look(x, y, changes);
        for (var i = 0; i < changes.Count; i++)
        {
            for (var direction = 0; direction < 4; direction++)
            {
                Look(changes[i].Slot.X + Surface.StepX[direction], changes[i].Slot.Y + Surface.StepY[direction], changes);
            }
        }

        return changes;
    }

    private void Look(int x, int y, List<SlotState> changes)
    {
        if ((uint)x >= solver.Width || (uint)y >= solver.Height)
        {
            return;
        }

        var count = solver.Options(x, y, options);
        var (lowest, highest, slant) = (int.MaxValue, int.MinValue, tiles[options[0]].Slant);
        foreach (var variant in options.AsSpan(0, count))
        {
            var tile = tiles[variant];
            (lowest, highest, slant) = (Math.Min(lowest, tile.Height), Math.Max(highest, tile.Height), tile.Slant == slant ? slant : Slant.None);
        }

        var state = new SlotState(new TileCoord(x, y), count, (short)lowest, (short)highest, slant);
        if (state != shown[y * solver.Width + x])
        {
            changes.Add(shown[y * solver.Width + x] = state);
        }
    }
}
