using System.Globalization;

namespace FactoryTD.Recipes;

/// <summary>One of a module's four tiles.</summary>
/// <param name="Level">Its level; for a slant, that of its low edge.</param>
/// <param name="Slant">The way in which it descends.</param>
/// <param name="Ground">Its ground type, or null to keep what the land has.</param>
internal readonly record struct ModuleTile(int Level, Slant Slant, string? Ground)
{
    private const string SlantLetters = "NESW";

    /// <summary>The level of its highest edge.</summary>
    public int Top => Slant == Slant.None ? Level : Level + 1;

    /// <summary>The height of its centre above level 0, in steps.</summary>
    public int Height => (Level + Top) * Units.StepsPerLevel / 2;

    /// <summary>Reads 1, 0S or 0:dirt. Null if the text is none of those.</summary>
    public static ModuleTile? Parse(string text)
    {
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        var ground = parts.Length > 1 ? parts[1] : null;
        return parts[0].ToUpperInvariant() switch
        {
            [>= '0' and <= '9' and var digit] => new(digit - '0', Slant.None, ground),
            [>= '0' and <= '9' and var digit, var letter] when SlantLetters.Contains(letter) =>
                new(digit - '0', (Slant)(SlantLetters.IndexOf(letter) + 1), ground),
            _ => null,
        };
    }

    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture, $"{Level}{(Slant == Slant.None ? "" : SlantLetters[(int)Slant - 1])}{(Ground is null ? "" : ":")}{Ground}");
}
