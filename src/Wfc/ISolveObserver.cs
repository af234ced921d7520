namespace FactoryTD.Wfc;

/// <summary>Watches a solve. During a call, <see cref="Solver.Options"/> tells what each slot may still become.</summary>
internal interface ISolveObserver
{
    /// <summary>A variant was chosen, and the other slots have been narrowed to suit it. Slots that this left with one variant get no call.</summary>
    void Collapsed(int x, int y, int variant);

    /// <summary>The choice at this slot led to a dead end, and has been undone.</summary>
    void Backtracked(int x, int y);

    /// <summary>The slots up to <paramref name="radius"/> columns and rows from this one have been opened again.</summary>
    void Restarted(int x, int y, int radius);
}
