namespace FactoryTD.Generation.Cells;

/// <summary>Where a ramp lies on its border, in straight space.</summary>
/// <param name="Span">Its place along the border.</param>
/// <param name="Depth">How far each half reaches into its cell.</param>
/// <param name="Shortfall">How much narrower it is than the recipe asks.</param>
internal sealed record RampSite(Stretch Span, double Depth, double Shortfall);

/// <summary>Decides which cliffs get a ramp. It looks half of <c>ramps.detour</c> cells far.</summary>
internal static class Ramps
{
    /// <summary>A narrow ramp is a last resort, so it looks at least this far for a way round.</summary>
    private const int NarrowDetour = 4;

    private static ReadOnlySpan<sbyte> CompassX => [1, 1, 0, -1, -1, -1, 0, 1];

    private static ReadOnlySpan<sbyte> CompassY => [0, 1, 1, 1, 0, -1, -1, -1];

    /// <summary>The ramp on a border, if it has one.</summary>
    public static RampSite? On(Border border)
    {
        if (border.Rise == 0)
        {
            return null;
        }

        var map = border.First.Map;
        var settings = map.Plan.Settings.Ramps;
        if (settings.Rule == RampRule.Pair)
        {
            return ValuesAgree(border) ? new RampSite(border.Span, GentleDepth(border), 0) : null;
        }

        if (border.Rise > border.Climb)
        {
            return null;
        }

        var site = SiteOn(border);
        if (border.Ramp.IsBuilt is null)
        {
            var steps = site.Shortfall > 0 ? Math.Max(settings.Detour, NarrowDetour) : settings.Detour;
            border.Ramp = (site, !map.Detours.Exist(border, steps, IsLighterLink));
        }

        return border.Ramp.IsBuilt == true ? site : null;
    }

    /// <summary>How far into each cell a ramp over so many tiers must reach, if no step is to be too high.</summary>
    public static double SteepestDepth(WorldPlan plan, int tiers) =>
        tiers * plan.Settings.Cells.TierHeight * (Units.StepsPerLevel / 2.0) / Units.MaxClimb * plan.Grid.Warp.Stretch * 1.001;

    /// <summary>The furthest that a ramp of the greatest <see cref="Border.Climb"/> reaches into a cell.</summary>
    public static double Deepest(WorldPlan plan) => GentleDepth(plan, plan.Settings.Cells.Tiers > 1 ? Border.MaxClimb : 0);

    /// <summary>The product of the two values picks a direction, which the cell with the lower value reverses.</summary>
    private static bool ValuesAgree(Border border)
    {
        var (high, low) = border.First.Value >= border.Second.Value ? (border.First, border.Second) : (border.Second, border.First);
        var direction = (int)(high.Value * low.Value * CompassX.Length);
        return low.Index == new CellIndex(high.Index.I + CompassX[direction], high.Index.J + CompassY[direction]);
    }

    private static bool IsLighterLink(Border link, Border ramp)
    {
        if (link.Rise == 0 || link.Rise > link.Climb)
        {
            return link.Rise == 0;
        }

        var order = Weight(link).CompareTo(Weight(ramp));
        return order != 0 ? order < 0 : link.CompareCells(ramp) < 0;
    }

    private static (double Shortfall, int Rise, double Product) Weight(Border link) =>
        (SiteOn(link).Shortfall, link.Rise, link.First.Value * link.Second.Value);

    private static double GentleDepth(Border border) => GentleDepth(border.First.Map.Plan, border.Rise);

    private static double GentleDepth(WorldPlan plan, int tiers) =>
        Math.Max(SteepestDepth(plan, tiers), Math.Min(plan.Settings.Ramps.Length * tiers / 2, plan.Grid.Size / 4.0));

    private static RampSite SiteOn(Border border)
    {
        if (border.Ramp.Site is { } known)
        {
            return known;
        }

        var plan = border.First.Map.Plan;
        var wanted = Math.Max(plan.Settings.Ramps.Width, 2 * plan.Grid.Warp.Clearance);
        var depth = border.Room(GentleDepth(border)).Length >= wanted ? GentleDepth(border) : SteepestDepth(plan, border.Rise);
        var room = border.Room(depth);
        var width = Math.Min(wanted, room.Length);
        var from = Math.Max(room.From, Math.Min(border.Span.Middle - width / 2, room.To - width));
        var site = new RampSite(new Stretch(from, from + width), depth, wanted - width);
        border.Ramp = (site, null);
        return site;
    }
}
