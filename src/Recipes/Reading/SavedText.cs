using System.Text;

namespace FactoryTD.Recipes.Reading;

/// <summary>Decodes a text file in whichever encoding its editor chose.</summary>
internal static class SavedText
{
    /// <summary>UTF-8, UTF-16 or UTF-32 with or without a byte-order mark; failing those, Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        // Our formats all begin with an ASCII character, so without a mark its zero bytes tell the encoding.
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

        // Old DOS editors end a file with Ctrl-Z.
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
    }
}
