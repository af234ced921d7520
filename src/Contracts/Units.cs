namespace FactoryTD;

/// <summary>The measures that all worlds share. x grows east, y south, and (0, 0) is the north-west tile.</summary>
public static class Units
{
    /// <summary>Tiles along the side of a chunk. Chunks on the world's east and south edges are cut to fit.</summary>
    public const int ChunkSize = 256;

    /// <summary>Heights and depths are whole numbers of steps, this many to a level.</summary>
    public const int StepsPerLevel = 16;

    /// <summary>How tall a level is when drawn, in tiles.</summary>
    public const float LevelHeight = 0.5f;

    /// <summary>The most that a unit climbs from one tile to the next, in steps.</summary>
    internal const int MaxClimb = StepsPerLevel / 2;

    /// <summary>The longest side of a world, in tiles.</summary>
    internal const int MaxWorldSide = 1 << 20;
}
