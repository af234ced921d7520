namespace FactoryTD.Generation;

/// <summary>One step in the making of a level, as plain data that stays true after the call.</summary>
public abstract record LevelStep
{
    private LevelStep()
    {
    }

    /// <summary>Planning begins, or begins again: earlier spawns and paths are dropped.</summary>
    public sealed record PlanStarted : LevelStep;

    /// <summary>A path, numbered from 0, has got its spawn.</summary>
    public sealed record SpawnPicked(int Path, TileCoord Tile) : LevelStep;

    /// <summary>A path now runs over these tiles, from its spawn to the hub.</summary>
    public sealed record PathGrown(int Path, IReadOnlyList<TileCoord> Tiles) : LevelStep;

    /// <summary>A WFC solve begins, or begins again: each slot may become any of so many variants.</summary>
    public sealed record TerrainStarted(int Variants) : LevelStep;

    /// <summary>A slot has been given a variant. The changes include all that follows from it.</summary>
    public sealed record SlotCollapsed(TileCoord Slot, IReadOnlyList<SlotState> Changes) : LevelStep;

    /// <summary>The choice at a slot led to a dead end, and has been undone.</summary>
    public sealed record Backtracked(TileCoord Slot, IReadOnlyList<SlotState> Changes) : LevelStep;

    /// <summary>The slots up to so many columns and rows from a dead end have been opened again.</summary>
    public sealed record SlotsReopened(TileCoord Slot, int Radius, IReadOnlyList<SlotState> Changes) : LevelStep;

    /// <summary>The terrain is final: each tile's height in steps and its slant, row by row.</summary>
    public sealed record TerrainFinished(IReadOnlyList<short> Heights, IReadOnlyList<Slant> Slants) : LevelStep;

    /// <summary>A blocker has been placed, by a stage that is numbered from 0, or by none if it closes a shortcut.</summary>
    public sealed record BlockerPlaced(TileCoord Tile, byte Blocker, int? Stage) : LevelStep;

    /// <summary>A path has got one of its final routes, from its spawn to the hub.</summary>
    public sealed record RouteFound(int Path, IReadOnlyList<TileCoord> Tiles) : LevelStep;

    /// <summary>A prop has been placed.</summary>
    public sealed record PropPlaced(Prop Prop) : LevelStep;
}

/// <summary>What a WFC slot may still become. Slot (x, y) sits on the north-west corner of tile (x, y).</summary>
/// <param name="Slot">Its column and row.</param>
/// <param name="Options">How many variants it may take. 1 means that it is decided.</param>
/// <param name="Lowest">The least height that those give its tile, in steps.</param>
/// <param name="Highest">The greatest.</param>
/// <param name="Slant">Its tile's slant if they all agree on it, and otherwise none.</param>
public readonly record struct SlotState(TileCoord Slot, int Options, short Lowest, short Highest, Slant Slant);
