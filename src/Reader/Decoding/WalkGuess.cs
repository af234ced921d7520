using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FactoryTD.Reader.Decoding;

/// <summary>
/// The walk layer as it follows from a chunk's other layers. The file holds only where the real one differs,
/// which is on the chunk's rim and at a few slants. The rule is part of the format, whatever the generator's own rule becomes.
/// </summary>
internal sealed class WalkGuess
{
    private const int MaxStep = 8;
    private const int Room = Units.ChunkSize * (Units.ChunkSize + 1);

    // 0xFF at [tile] if a unit can step to the tile from the one to its west, or north.
    private readonly byte[] fromWest = new byte[Room];
    private readonly byte[] fromNorth = new byte[Room];

    /// <summary>Flips the guessed bits in <paramref name="walk"/>: the real layer becomes the stored one, and back.</summary>
    public void Toggle(Area chunk, Span<byte> walk)
    {
        var width = chunk.Bounds.Width;
        FindLinks(chunk, fromWest, distance: 1, sidewaysParity: 1);
        FindLinks(chunk, fromNorth, distance: width, sidewaysParity: 0);
        for (var rowStart = 0; rowStart < walk.Length; rowStart += width)
        {
            fromWest[rowStart] = 0;
        }

        var tile = 0;
        var vectors = MemoryMarshal.Cast<byte, Vector<byte>>(walk);
        for (var i = 0; i < vectors.Length; i++, tile += Vector<byte>.Count)
        {
            vectors[i] ^= new Vector<byte>(fromNorth, tile) & new Vector<byte>((byte)Sides.North)
                | new Vector<byte>(fromWest, tile + 1) & new Vector<byte>((byte)Sides.East)
                | new Vector<byte>(fromNorth, tile + width) & new Vector<byte>((byte)Sides.South)
                | new Vector<byte>(fromWest, tile) & new Vector<byte>((byte)Sides.West);
        }

        for (; tile < walk.Length; tile++)
        {
            walk[tile] ^= (byte)(fromNorth[tile] & 1 | fromWest[tile + 1] & 2 | fromNorth[tile + width] & 4 | fromWest[tile] & 8);
        }
    }

    private static void FindLinks(Area chunk, byte[] links, int distance, byte sidewaysParity)
    {
        var tiles = chunk.Heights.Length;
        links.AsSpan(0, distance).Clear();
        links.AsSpan(tiles, distance).Clear();

        var slants = MemoryMarshal.AsBytes(chunk.Slants.AsSpan());
        var parity = new Vector<byte>(sidewaysParity);
        var tile = distance;
        for (; tile <= tiles - Vector<byte>.Count; tile += Vector<byte>.Count)
        {
            var before = tile - distance;
            var level = Vector.Narrow(DryAndLevel(chunk, before, tile), DryAndLevel(chunk, before + Vector<short>.Count, tile + Vector<short>.Count));
            var free = Vector.Equals(new Vector<byte>(chunk.Blocker, before) | new Vector<byte>(chunk.Blocker, tile), Vector<byte>.Zero);
            (level & free & Vector.Equals(Sideways(slants[before..], parity), Sideways(slants[tile..], parity))).CopyTo(links, tile);
        }

        for (; tile < tiles; tile++)
        {
            var before = tile - distance;
            var linked = (chunk.Water[before] | chunk.Water[tile]) == 0
                && (chunk.Blocker[before] | chunk.Blocker[tile]) == 0
                && Math.Abs(chunk.Heights[before] - chunk.Heights[tile]) <= MaxStep
                && Sideways(slants[before], sidewaysParity) == Sideways(slants[tile], sidewaysParity);
            links[tile] = linked ? byte.MaxValue : (byte)0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> DryAndLevel(Area chunk, int one, int other)
    {
        var (height, otherHeight) = (new Vector<short>(chunk.Heights, one), new Vector<short>(chunk.Heights, other));
        var step = Vector.AsVectorUInt16(Vector.Max(height, otherHeight) - Vector.Min(height, otherHeight));
        var water = Vector.AsVectorUInt16(new Vector<short>(chunk.Water, one) | new Vector<short>(chunk.Water, other));
        return Vector.LessThanOrEqual(step, new Vector<ushort>(MaxStep)) & Vector.Equals(water, Vector<ushort>.Zero);
    }

    // A slant that lies across the way, or else none. North and south are odd, east and west even.
    private static int Sideways(byte slant, byte parity) => (slant & 1) == parity ? slant : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Sideways(ReadOnlySpan<byte> slants, Vector<byte> parity)
    {
        var slant = MemoryMarshal.Read<Vector<byte>>(slants);
        return slant & Vector.Equals(slant & Vector<byte>.One, parity);
    }
}
