namespace FactoryTD.Export.Pictures;

/// <summary>Pictures of one size in rows, each with a label under it.</summary>
internal sealed class Sheet
{
    private const int Paper = 0x1B2029;
    private const int Gap = 8;
    private const int Dot = 2;
    private const int LabelHeight = Lettering.Height * Dot + Gap;

    /// <summary>Wide enough for a label of ten letters.</summary>
    private const int Narrowest = 10 * Lettering.Advance * Dot;

    private readonly int columns;
    private readonly int width;
    private readonly int height;

    public Sheet(int count, int width, int height)
    {
        (columns, this.width, this.height) = (ColumnsFor(count), Math.Max(Narrowest, width) + Gap, height + LabelHeight + Gap);
        Picture = new Picture(columns * this.width + Gap, (count + columns - 1) / columns * this.height + Gap);
        Array.Fill(Picture.Colors, Paper);
    }

    public Picture Picture { get; }

    public static int ColumnsFor(int count) => (int)Math.Ceiling(Math.Sqrt(count));

    public void Put(int place, Picture picture, string label)
    {
        var (left, top) = (Gap + place % columns * width, Gap + place / columns * height);
        for (var y = 0; y < picture.Height; y++)
        {
            picture.Colors.AsSpan(y * picture.Width, picture.Width).CopyTo(Picture.Colors.AsSpan((top + y) * Picture.Width + left));
        }

        Lettering.Write(Picture, label, left, top + picture.Height + Gap / 2, width - Gap, Dot, Colors.White);
    }
}
