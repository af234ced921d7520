using System.Numerics;
using System.Runtime.CompilerServices;
using FactoryTD.Reader.Decoding;
using MessagePack;

namespace FactoryTD.Storage.Encoders;

/// <summary>
/// Packs a layer as the runs in which a guess is wrong. Tiles that match the guess are passed a vector at a time,
/// and the compressor never sees them, so the cost follows the detail and not the area.
/// </summary>
internal sealed class LayerEncoder
{
    private readonly ByteStream gaps = new();
    private readonly ByteStream lengths = new();
    private readonly ByteStream changes = new();

    /// <summary>Where the last run ended.</summary>
    private int written;

    public void Write<T>(ref MessagePackWriter writer, ReadOnlySpan<T> layer, int width, Guess guess)
        where T : unmanaged, IBinaryInteger<T>
    {
        written = 0;
        var northFrom = guess == Guess.North ? width : layer.Length;
        AddRuns(layer[..northFrom], Zeros<T>.Tiles, 0);
        AddRuns(layer[northFrom..], layer, northFrom);

        writer.WriteArrayHeader(4);
        writer.Write((int)guess);
        writer.Write(gaps.Take());
        writer.Write(lengths.Take());
        writer.Write(changes.Take());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRuns<T>(ReadOnlySpan<T> tiles, ReadOnlySpan<T> guesses, int firstTile)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (var start = NextMiss(tiles, guesses, 0); start < tiles.Length; start = NextMiss(tiles, guesses, written - firstTile))
        {
            var value = tiles[start];
            var end = start + 1;
            while (end < tiles.Length && tiles[end] == value && guesses[end] != value)
            {
                end++;
            }

            gaps.AddVarint(firstTile + start - written);
            lengths.AddVarint(end - start - 1);
            changes.AddSigned(int.CreateTruncating(value) - int.CreateTruncating(guesses[start]));
            written = firstTile + end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextMiss<T>(ReadOnlySpan<T> tiles, ReadOnlySpan<T> guesses, int from)
        where T : unmanaged, IBinaryInteger<T> => from + tiles[from..].CommonPrefixLength(guesses[from..]);

    private static class Zeros<T>
    {
        public static readonly T[] Tiles = new T[Units.ChunkSize * Units.ChunkSize];
    }
}
