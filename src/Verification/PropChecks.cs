namespace FactoryTD.Verification;

/// <summary>Checks that props stand on the ground, out of the way and clear of each other, as far as one area shows.</summary>
internal static class PropChecks
{
    /// <summary>The largest size of any prop.</summary>
    private const int LargestSize = 4;

    /// <summary>How far apart, in tiles, two props may stand and still overlap.</summary>
    public static int ReachOf(WorldInfo world) =>
        (int)Math.Clamp(Math.Ceiling(2 * LargestSize * world.Props.Select(kind => kind.Radius).DefaultIfEmpty().Max()), 1, 16);

    /// <summary>The props must be in the order of their tiles.</summary>
    public static void Run(Area area, WorldRules rules, Findings findings)
    {
        var kinds = rules.World.Props;
        var props = area.Props.Select(prop => (prop.X, prop.Y, Radius: kinds[prop.Kind].Radius * prop.Size)).ToArray();
        var reach = 2 * props.Select(prop => prop.Radius).DefaultIfEmpty().Max();
        for (var i = 0; i < props.Length; i++)
        {
            var prop = area.Props[i];
            if (TroubleUnder(area, rules, prop, props[i].Radius) is { } trouble)
            {
                findings.Add(Promise.Props, prop.Tile, $"a {kinds[prop.Kind].Name} {trouble}");
            }

            for (var j = i + 1; j < props.Length && props[j].Y < prop.Y + reach + 1; j++)
            {
                var (dx, dy, least) = (props[j].X - prop.X, props[j].Y - prop.Y, props[i].Radius + props[j].Radius);
                if (dx * dx + dy * dy < least * least)
                {
                    findings.Add(Promise.Props, prop.Tile, $"a {kinds[prop.Kind].Name} overlaps a {kinds[area.Props[j].Kind].Name}");
                }
            }
        }
    }

    private static string? TroubleUnder(Area area, WorldRules rules, Prop prop, double radius)
    {
        var home = area.IndexOf(prop.Tile.X, prop.Tile.Y);
        var under = TileRect.FromEdges((int)(prop.X - radius), (int)(prop.Y - radius), (int)(prop.X + radius) + 1, (int)(prop.Y + radius) + 1).Intersect(area.Bounds);
        for (var y = under.Y; y < under.Bottom; y++)
        {
            for (var x = under.X; x < under.Right; x++)
            {
                var (dx, dy, index) = (Math.Clamp(prop.X, x, x + 1) - prop.X, Math.Clamp(prop.Y, y, y + 1) - prop.Y, area.IndexOf(x, y));
                var trouble = dx * dx + dy * dy >= radius * radius ? null
                    : area.Water[index] > 0 ? "stands in water"
                    : rules.IsWay[area.Ground[index]] ? $"stands in the way, on {rules.World.Grounds[area.Ground[index]].Name}"
                    : Math.Abs(area.Heights[index] - prop.Z) > Units.MaxClimb ? "floats over a cliff, or is sunk in one"
                    : area.Cell[index] != area.Cell[home] ? "reaches out of its cell"
                    : null;
                if (trouble is not null)
                {
                    return trouble;
                }
            }
        }

        return null;
    }
}
