namespace FactoryTD;

/// <summary>A tree, stone or other model that stands on the ground. Props are decoration: only blockers stop units.</summary>
/// <param name="Kind">An index into <see cref="WorldInfo.Props"/>.</param>
/// <param name="X">Tiles east: a multiple of 1/16.</param>
/// <param name="Y">Tiles south: a multiple of 1/16.</param>
/// <param name="Z">The height of the tile that it stands on, in steps.</param>
/// <param name="Size">The scale of its model: a multiple of 1/16, below 16.</param>
/// <param name="Yaw">Its turn in degrees, clockwise seen from above: a multiple of 15, below 360.</param>
public readonly record struct Prop(byte Kind, double X, double Y, short Z, float Size, short Yaw)
{
    /// <summary>Positions and sizes are whole numbers of this fraction.</summary>
    internal const int Grain = 16;

    /// <summary>Yaws are whole numbers of this many degrees.</summary>
    internal const int YawGrain = 15;

    /// <summary>The tile that it stands on.</summary>
    public TileCoord Tile => new((int)X, (int)Y);
}
