using System.Buffers;
using MessagePack;
using ZstdSharp;

namespace FactoryTD.Reader.Layout;

/// <summary>Checks on what a record holds. Its checksum rules out damage, but not a file that another program wrote wrongly.</summary>
internal static class Malformed
{
    /// <summary>Whether this is how parsing fails on bytes that are not what the format says.</summary>
    public static bool Is(Exception error) =>
        error is InvalidDataException or MessagePackSerializationException or EndOfStreamException or OverflowException or ZstdException
            or InsufficientExecutionStackException;

    public static void Unless(bool sound, string what)
    {
        if (!sound)
        {
            throw new InvalidDataException($"Bad {what}.");
        }
    }

    public static int ReadBetween(this ref MessagePackReader reader, int min, int max, string what)
    {
        var value = reader.ReadInt32();
        Unless(value >= min && value <= max, what);
        return value;
    }

    public static string ReadText(this ref MessagePackReader reader) => reader.ReadString() ?? throw new InvalidDataException("Bad text.");

    public static ReadOnlyMemory<byte> ReadBinary(this ref MessagePackReader reader) =>
        reader.ReadBytes() is { } bytes ? bytes.IsSingleSegment ? bytes.First : bytes.ToArray() : throw new InvalidDataException("Bad binary.");

    /// <summary>Reads an array of fields, and skips those that a later version has added at its end.</summary>
    public static T ReadFields<T>(this ref MessagePackReader reader, int known, ValueReader<T> read)
    {
        var count = reader.ReadArrayHeader();
        Unless(count >= known, "number of fields");
        var value = read(ref reader);
        for (; count > known; count--)
        {
            reader.Skip();
        }

        return value;
    }

    /// <summary>Reads an array of arrays of fields. The list grows as they are read, so a false count allocates nothing.</summary>
    public static List<T> ReadList<T>(this ref MessagePackReader reader, int fields, ValueReader<T> read)
    {
        var list = new List<T>();
        for (var count = reader.ReadArrayHeader(); count > 0; count--)
        {
            list.Add(reader.ReadFields(fields, read));
        }

        return list;
    }
}

internal delegate T ValueReader<out T>(ref MessagePackReader reader);
