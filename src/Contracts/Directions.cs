namespace FactoryTD;

/// <summary>A set of a tile's four sides.</summary>
[Flags]
public enum Sides : byte
{
    /// <summary>No side.</summary>
    None = 0,

    /// <summary>Towards smaller y.</summary>
    North = 1,

    /// <summary>Towards larger x.</summary>
    East = 2,

    /// <summary>Towards larger y.</summary>
    South = 4,

    /// <summary>Towards smaller x.</summary>
    West = 8,
}

/// <summary>The way in which a tile descends by one whole level. Its height is that of its centre, halfway down.</summary>
public enum Slant : byte
{
    /// <summary>Flat, or part of a smooth ramp or hill.</summary>
    None,

    /// <summary>The north edge is the low one.</summary>
    North,

    /// <summary>The east edge is the low one.</summary>
    East,

    /// <summary>The south edge is the low one.</summary>
    South,

    /// <summary>The west edge is the low one.</summary>
    West,
}
