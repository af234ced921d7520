namespace FactoryTD.Wfc;

/// <summary>How a solve ended.</summary>
public enum Outcome
{
    /// <summary>Every slot has a variant that fits its neighbours.</summary>
    Solved,

    /// <summary>There is no solution, with any seed.</summary>
    Impossible,

    /// <summary>A limit was reached. Another seed may succeed.</summary>
    GaveUp,
}

/// <summary>What came of a solve and, if it failed, where.</summary>
public readonly struct SolveResult
{
    /// <summary>How the solve ended.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>Whether the solver now holds a solution.</summary>
    public bool Solved => Outcome == Outcome.Solved;

    /// <summary>The column of the slot at which a failed solve ended.</summary>
    public int X { get; internal init; }

    /// <summary>The row of the slot at which a failed solve ended.</summary>
    public int Y { get; internal init; }

    /// <summary>How many choices were undone.</summary>
    public long Backtracks { get; internal init; }

    /// <summary>How often the slots around a dead end were opened again.</summary>
    public long Restarts { get; internal init; }

    /// <summary>The name of a variant that was left in the neighbour that emptied the slot, if one did.</summary>
    internal string? Neighbour { get; init; }

    /// <summary>The side of that neighbour on which the slot lies.</summary>
    internal int Side { get; init; }

    /// <summary>A sentence for the user, naming the cell of a failure and the tile beside it.</summary>
    public override string ToString()
    {
        var cell = FormattableString.Invariant($"cell ({X}, {Y})");
        var beside = Neighbour is null ? "" : $", {Wfc.Side.Phrase(Side)} '{Neighbour}'";
        return Outcome switch
        {
            Outcome.Solved => "Solved.",
            Outcome.Impossible => $"There is no solution: no tile fits {cell}{beside}.",
            _ => FormattableString.Invariant($"Gave up after {Restarts} restarts, at {cell}{beside}."),
        };
    }
}
