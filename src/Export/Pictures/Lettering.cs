namespace FactoryTD.Export.Pictures;

/// <summary>Writes labels in letters of 5 x 7 dots, so that pictures need no font on the machine.</summary>
internal static class Lettering
{
    /// <summary>Dots from one letter to the next.</summary>
    public const int Advance = 6;

    public const int Height = 7;

    private const string Digits = "0123456789abcdefghijklmnopqrstuv";

    // Each word is a letter and then its rows from the top, each row one digit in base 32.
    private static readonly Dictionary<char, string> Glyphs = (
        "0ehjlphe 14c4444e 2eh1248v 3u11e11u 426aiv22 5vgu11he 668guhhe 7v124888 8ehhehhe 9ehhf12c "
        + "Aehhvhhh Buhhuhhu Cehggghe Duhhhhhu Evgguggv Fvgguggg Gehgnhhf Hhhhvhhh Ie44444e J72222ic Khikokih Lggggggv Mhrllhhh "
        + "Nhhpljhh Oehhhhhe Puhhuggg Qehhhlid Ruhhukih Sfgge11u Tv444444 Uhhhhhhe Vhhhhha4 Whhhllla Xhha4ahh Yhha4444 Zv1248gv "
        + "a00e1fhf bgguhhhu c00fgggf d11fhhhf e00ehvge f68u8888 g0fhhf1e hgguhhhh i40c444e j20622ic kggikoki lc44444e m00qllll "
        + "n00uhhhh o00ehhhe p0uhhugg q0fhhf11 r00mpggg s00fge1u t88u8896 u00hhhhf v00hhha4 w00hhlla x00ha4ah y0hhhf1e z00v248v "
        + "-000v000 _000000v .0000004 ,0000048 :0040040 +044v440 /11248gg ?eh12404")
        .Split(' ').ToDictionary(word => word[0], word => word[1..]);

    /// <summary>Writes as much of the text as fits in so many pixels, keeping its end. A letter that the font lacks becomes a question mark.</summary>
    public static void Write(Picture picture, string text, int x, int y, int width, int dot, int color)
    {
        var room = width / (Advance * dot);
        foreach (var letter in text.Length <= room ? text : ".." + text[^Math.Max(0, room - 2)..])
        {
            var rows = letter == ' ' ? "" : Glyphs.GetValueOrDefault(letter, Glyphs['?']);
            for (var i = 0; i < rows.Length * 5; i++)
            {
                if ((Digits.IndexOf(rows[i / 5], StringComparison.Ordinal) >> 4 - i % 5 & 1) != 0)
                {
                    picture.Fill(new TileRect(x + i % 5 * dot, y + i / 5 * dot, dot, dot), color);
                }
            }

            x += Advance * dot;
        }
    }
}
