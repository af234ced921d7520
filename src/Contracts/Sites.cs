namespace FactoryTD;

/// <summary>A tower-defence level: enemies walk from spawns on its edge to the hub.</summary>
/// <param name="Bounds">Its tiles. Lengths are measured inside them.</param>
/// <param name="Hub">The tile where all paths end.</param>
/// <param name="Paths">One for each spawn.</param>
public sealed record Battlefield(TileRect Bounds, TileCoord Hub, IReadOnlyList<EnemyPath> Paths);

/// <summary>The ways from one spawn to the hub.</summary>
/// <param name="Length">The steps of the shortest way.</param>
/// <param name="Routes">Each runs from the spawn to the hub over <paramref name="Length"/> + 1 tiles.</param>
public sealed record EnemyPath(int Length, IReadOnlyList<IReadOnlyList<TileCoord>> Routes);

/// <summary>The towers of one city. Its roads are in the ground layer.</summary>
/// <param name="Centre">The crossing from which its roads grow.</param>
/// <param name="Towers">Its towers.</param>
public sealed record City(TileCoord Centre, IReadOnlyList<Tower> Towers);

/// <summary>A stack of blocks on one tile, with the overhangs that grew from it.</summary>
/// <param name="Tile">The tile that it stands on and blocks.</param>
/// <param name="Z">The height of that tile, in steps.</param>
/// <param name="Ring">Its ring around the city's centre, from 1; 0 for a tower on a road plot.</param>
/// <param name="Blocks">Its core from the ground up, its roof, then its overhangs, each after the block it grew from.</param>
public sealed record Tower(TileCoord Tile, short Z, int Ring, IReadOnlyList<Block> Blocks);

/// <summary>A piece of a tower: one tile wide, deep and tall.</summary>
/// <param name="Tile">The tile that it is above.</param>
/// <param name="Floor">0 on the ground; each floor is one tile, or two levels, higher.</param>
/// <param name="Shape">Its model.</param>
/// <param name="Role">Its place in the tower.</param>
/// <param name="Color">0xRRGGBB.</param>
public readonly record struct Block(TileCoord Tile, int Floor, BlockShape Shape, BlockRole Role, int Color);

/// <summary>The model of a block.</summary>
public enum BlockShape : byte
{
    /// <summary>A cube that fills its place.</summary>
    Cube,

    /// <summary>An upright cylinder.</summary>
    Cylinder,

    /// <summary>A ball.</summary>
    Sphere,

    /// <summary>A roof with four faces.</summary>
    Pyramid,

    /// <summary>A round, pointed roof.</summary>
    Cone,
}

/// <summary>The place of a block in its tower.</summary>
public enum BlockRole : byte
{
    /// <summary>Part of the stack.</summary>
    Core,

    /// <summary>The top of the stack.</summary>
    Roof,

    /// <summary>Hangs from the side of another block.</summary>
    Overhang,
}
