using FactoryTD.Generation.Islands;
using FactoryTD.Generation.Noise;

namespace FactoryTD.Generation.Cells;

/// <summary>
/// Noise and the landform wish a tier for each land cell. The cell is then raised as little as it takes for a ramp to
/// fit on every border that the land needs to stay in one piece. It is never lowered, so no shore is below its water.
/// </summary>
internal static class Tiers
{
    private const int DetourSteps = 3;

    public static int Wish(Cell cell)
    {
        var tiers = cell.Map.Plan.Settings.Cells.Tiers;
        return cell.WatersNear.Where(water => water.Body != Landform.Sea).Max(lake => (int?)lake.Tier)
            ?? Math.Clamp((int)Math.Floor(Share(cell, 1) * tiers), 0, tiers - 1);
    }

    /// <summary>The height wished for a cell, from about 0 to 1, with so much of the noise.</summary>
    public static double Share(Cell cell, double noisiness)
    {
        var plan = cell.Map.Plan;
        var frequency = plan.Settings.Cells.Frequency;
        var noise = Simplex.At(plan.TierSeed, cell.Index.I * frequency, cell.Index.J * frequency) * noisiness;

        // The noise seldom nears its limits, so on its own it is stretched a little to fill the top and bottom tiers.
        return plan.Landform is { } landform
            ? landform.ShareOfSummit(cell.Footing.Height) * (1 - plan.Settings.Island.Variation / 2) + noise * plan.Settings.Island.Variation
            : (noise * 1.1 + 1) / 2;
    }

    public static int Settle(Cell cell)
    {
        var tier = cell.WishedTier;
        while (!IsAtMost(cell, tier))
        {
            tier++;
        }

        return tier;
    }

    /// <summary>Each border that it looks across allows a higher tier, so the search ends within that many cells.</summary>
    private static bool IsAtMost(Cell cell, int tier)
    {
        if (tier >= cell.Map.Plan.Settings.Cells.Tiers - 1 || tier >= cell.TierRange.AtMost)
        {
            return true;
        }

        if (tier < cell.TierRange.AtLeast || tier < cell.WishedTier)
        {
            return false;
        }

        var group = LevelGroup(cell);
        var holds = true;
        foreach (var member in group)
        {
            holds = holds && member.WishedTier <= tier;
            foreach (var border in member.Borders)
            {
                holds = holds && (border.Climb == 0 || IsAtMost(border.Other(member), tier + border.Climb) || !IsNeeded(border));
            }
        }

        foreach (var member in group)
        {
            member.TierRange = holds ? member.TierRange with { AtMost = tier } : member.TierRange with { AtLeast = tier + 1 };
        }

        return holds;
    }

    /// <summary>The cells that must share this one's tier, since they are joined by needed borders with no room for a ramp.</summary>
    private static List<Cell> LevelGroup(Cell cell)
    {
        List<Cell> group = [cell];
        for (var done = 0; done < group.Count; done++)
        {
            foreach (var border in group[done].Borders)
            {
                if (border.Climb == 0 && IsNeeded(border) && !group.Contains(border.Other(group[done])))
                {
                    group.Add(border.Other(group[done]));
                }
            }
        }

        return group;
    }

    private static bool IsNeeded(Border border) =>
        border.IsNeeded ??= border.Climb == Border.MaxClimb || !border.First.Map.Detours.Exist(border, DetourSteps, IsRoomier);

    public static bool IsRoomier(Border one, Border other) =>
        one.Climb != other.Climb ? one.Climb > other.Climb
        : one.Span.Length != other.Span.Length ? one.Span.Length > other.Span.Length
        : one.CompareCells(other) < 0;
}
