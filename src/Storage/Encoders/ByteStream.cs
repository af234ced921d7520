using System.Runtime.CompilerServices;

namespace FactoryTD.Storage.Encoders;

/// <summary>A reusable list of bytes, and of the numbers that <see cref="Reader.Decoding.Varints"/> reads.</summary>
internal sealed class ByteStream
{
    private byte[] bytes = new byte[4096];
    private int count;

    /// <summary>Empties the stream, and returns what it held, which is valid until the next addition.</summary>
    public ReadOnlySpan<byte> Take()
    {
        var taken = bytes.AsSpan(0, count);
        count = 0;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte value)
    {
        if (count == bytes.Length)
        {
            Array.Resize(ref bytes, 2 * count);
        }

        bytes[count++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddVarint(int value)
    {
        var rest = (uint)value;
        for (; rest >= 0x80; rest >>= 7)
        {
            Add((byte)(rest | 0x80));
        }

        Add((byte)rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSigned(int value) => AddVarint(value << 1 ^ value >> 31);
}
