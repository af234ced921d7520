using FactoryTD.Reader.Layout;

namespace FactoryTD.Reader.Decoding;

/// <summary>A stream of numbers, seven bits to a byte, low bits first. A set top bit means that another byte follows.</summary>
internal ref struct Varints(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int position;

    public readonly bool IsEmpty => position == bytes.Length;

    /// <summary>From 0 to 2^28 - 1.</summary>
    public int Next()
    {
        var value = 0;
        for (var shift = 0; ; shift += 7)
        {
            Malformed.Unless(position < bytes.Length && shift < 28, "number");
            var part = bytes[position++];
            value |= (part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }
    }

    /// <summary>0, 1, 2, 3, 4 stand for 0, -1, 1, -2, 2.</summary>
    public int NextSigned()
    {
        var value = Next();
        return value >> 1 ^ -(value & 1);
    }
}
