using System.Globalization;
using System.Text.RegularExpressions;

namespace FactoryTD.Recipes.Reading;

/// <summary>Reads numbers, sizes and names as people type them.</summary>
internal static partial class Typed
{
    /// <summary>A finite number, with a decimal point or a decimal comma.</summary>
    public static double? Number(string text) =>
        double.TryParse(text.Trim().Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number + 0.0 : null;

    /// <summary>A whole number: 4096, 4096.0 or 4k. Not 4,096 or 4.000, which mean different things in different countries.</summary>
    public static long? Whole(string text)
    {
        text = text.Trim();
        var kilo = text.EndsWith('k') || text.EndsWith('K');
        if (Grouped().IsMatch(text) || Number(kilo ? text[..^1] : text) * (kilo ? 1024 : 1) is not { } number)
        {
            return null;
        }

        return double.IsInteger(number) ? (long)Math.Clamp(number, -1e18, 1e18) : null;
    }

    /// <summary>W or WxH, each from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static (int Width, int Height) Size(string text, string flag, int min, int max)
    {
        var sides = text.Split('x', 'X', '×', '*').Select(Whole).ToArray();
        if (sides.Length > 2 || sides.Any(side => side is null || side < min || side > max))
        {
            throw new InputException($"{flag}: {Quote(text)} is not a size. Give W or WxH, each from {min} to {max}, such as {(max < 4096 ? $"{max} or {max}x{min}" : "256, 4k or 1000x600")}.");
        }

        return ((int)sides[0]!, (int)sides[^1]!);
    }

    public static bool SameName(string one, string other) => string.Equals(one.Trim(), other.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The user's text, made safe to show in one line of a message.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? '?' : letter))}{(text.Length > 60 ? "..." : "")}'";

    /// <summary>The known name that the fewest edits lead to.</summary>
    public static string Nearest(string name, IEnumerable<string> known)
    {
        var typed = name[..Math.Min(name.Length, 60)].ToUpperInvariant();
        return known.MinBy(candidate => Edits(typed, candidate.ToUpperInvariant())) ?? "";
    }

    /// <summary>The fewest insertions, deletions and changes of a letter that turn one text into the other.</summary>
    public static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                (row[i], diagonal) = (Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == to[i - 1] ? 0 : 1)), row[i]);
            }
        }

        return row[^1];
    }

    [GeneratedRegex(@"^[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Grouped();
}
