namespace FactoryTD;

/// <summary>What fills a cell.</summary>
public enum CellKind : byte
{
    /// <summary>A flat plateau with nothing on it.</summary>
    Bare,

    /// <summary>Knolls, hollows, woods and resources.</summary>
    Wild,

    /// <summary>Smooth rolling ground.</summary>
    Hills,

    /// <summary>A tower-defence level and the ground around it.</summary>
    Battlefield,

    /// <summary>Roads and towers.</summary>
    City,

    /// <summary>Inland water.</summary>
    Lake,

    /// <summary>The water around the islands.</summary>
    Sea,
}

/// <summary>A Worley cell: the tiles that are nearest to one point.</summary>
/// <param name="Index">The grid square that holds its point.</param>
/// <param name="PointX">Its point, in tiles east: a multiple of 1/16.</param>
/// <param name="PointY">Its point, in tiles south: a multiple of 1/16.</param>
/// <param name="Value">Its own random number, from 0 up to 1: a multiple of 1/2^24.</param>
/// <param name="Tier">Its tier, from 0.</param>
/// <param name="Height">The height of its main ground, or of its water's surface, in steps.</param>
/// <param name="Kind">What fills it.</param>
/// <param name="Anchor">A free tile on its main ground; null for water.</param>
public readonly record struct CellInfo(
    CellIndex Index, double PointX, double PointY, double Value, int Tier, int Height, CellKind Kind, TileCoord? Anchor);

/// <summary>A slope that joins two cells of different tiers.</summary>
/// <param name="Low">The lower cell.</param>
/// <param name="High">The higher cell.</param>
/// <param name="At">A tile in its middle, halfway up.</param>
public readonly record struct Ramp(CellIndex Low, CellIndex High, TileCoord At);
