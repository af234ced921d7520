using System.Collections.Specialized;
using System.Globalization;
using System.Web;

namespace FactoryTD.Viewer.Http;

/// <summary>A request that the page would never make.</summary>
internal sealed class BadRequestException(string message) : Exception(message);

/// <summary>The parameters of a request. A number is only ever read with its range.</summary>
internal sealed class Query(string text)
{
    private readonly NameValueCollection values = HttpUtility.ParseQueryString(text);

    public string? this[string name] => values[name];

    public string[] All(string name) => values.GetValues(name) ?? [];

    public int Number(string name, int least, int most) =>
        int.TryParse(values[name], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new BadRequestException(Invariant($"'{name}' must be a whole number from {least} to {most}."));

    public TileCoord Tile(WorldInfo world, string x = "x", string y = "y") => new(Number(x, 0, world.Width - 1), Number(y, 0, world.Height - 1));
}
