using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FactoryTD.Wfc.Sets;

internal readonly struct Bits64(ulong word) : IBits<Bits64>
{
    private readonly ulong word = word;

    public bool IsEmpty => word == 0;

    public ulong Fingerprint => word * Hash.Golden;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits64 operator &(Bits64 left, Bits64 right) => new(left.word & right.word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits64 operator |(Bits64 left, Bits64 right) => new(left.word | right.word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SameAs(Bits64 other) => word == other.word;
}

internal readonly struct Bits128(Vector128<ulong> words) : IBits<Bits128>
{
    private readonly Vector128<ulong> words = words;

    public bool IsEmpty => words == Vector128<ulong>.Zero;

    public ulong Fingerprint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => words[0] * Hash.Golden + words[1] * 0xBF58476D1CE4E5B9;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator &(Bits128 left, Bits128 right) => new(left.words & right.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator |(Bits128 left, Bits128 right) => new(left.words | right.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SameAs(Bits128 other) => words == other.words;
}

internal readonly struct Bits256(Vector256<ulong> words) : IBits<Bits256>
{
    private readonly Vector256<ulong> words = words;

    public bool IsEmpty => words == Vector256<ulong>.Zero;

    public ulong Fingerprint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => words[0] * Hash.Golden + words[1] * 0xBF58476D1CE4E5B9 + words[2] * 0x94D049BB133111EB + words[3] * 0xD6E8FEB86659FD93;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator &(Bits256 left, Bits256 right) => new(left.words & right.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator |(Bits256 left, Bits256 right) => new(left.words | right.words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SameAs(Bits256 other) => words == other.words;
}

/// <summary>A set twice as wide as another.</summary>
internal readonly struct Twice<THalf>(THalf low, THalf high) : IBits<Twice<THalf>>
    where THalf : unmanaged, IBits<THalf>
{
    private readonly THalf low = low;
    private readonly THalf high = high;

    public bool IsEmpty => (low | high).IsEmpty;

    public ulong Fingerprint => BitOperations.RotateLeft(low.Fingerprint, 29) * Hash.Golden + high.Fingerprint;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<THalf> operator &(Twice<THalf> left, Twice<THalf> right) => new(left.low & right.low, left.high & right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<THalf> operator |(Twice<THalf> left, Twice<THalf> right) => new(left.low | right.low, left.high | right.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SameAs(Twice<THalf> other) => low.SameAs(other.low) && high.SameAs(other.high);
}
