namespace FactoryTD.Wfc;

/// <summary>A slot's four sides, as indices into tables.</summary>
internal static class Side
{
    public const int Right = 0;
    public const int Below = 1;
    public const int Left = 2;
    public const int Above = 3;
    public const int Count = 4;

    public static int Opposite(int side) => side ^ 2;

    public static string Phrase(int side) => side switch
    {
        Right => "to the right of",
        Below => "below",
        Left => "to the left of",
        _ => "above",
    };
}
