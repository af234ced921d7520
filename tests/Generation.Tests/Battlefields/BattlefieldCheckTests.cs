using FactoryTD.Verification;

namespace FactoryTD.Generation.Tests.Battlefields;

public class BattlefieldCheckTests
{
    [Theory]
    [InlineData("shortcut", "but the shortest way takes")]
    [InlineData("wall", "is cut off")]
    [InlineData("jump", "not a walk of 24 steps")]
    [InlineData("inland", "away from the edge")]
    [InlineData("routeless", "has no spawn")]
    [InlineData("oversized", "leaves the world")]
    public void Verify_finds_a_broken_battlefield(string damage, string message)
    {
        var level = Referee.Generator("24").Generate("1");
        var (area, field) = (level.Area, level.Battlefield);
        var route = field.Paths[0].Routes[0];
        IEnumerable<Fault> Faults() => TerrainCheck.Run(level.Info, (_, _) => area).Findings.Faults.Where(fault => fault.Promise == Promise.Battlefields);
        Assert.Empty(Faults());

        if (damage is "shortcut" or "wall")
        {
            // Only steps near the hub are opened, or their own faults would crowd out the battlefield's.
            var opened = Enumerable.Range(0, area.Walk.Length).Where(tile => tile % 15 == route[0].X || tile / 15 == field.Hub.Y);
            opened.ToList().ForEach(tile => area.Walk[tile] = damage == "wall" ? Sides.None : (Sides)15);
        }

        area.Battlefields =
        [
            damage switch
            {
                "jump" => field with { Paths = [new EnemyPath(24, [[route[0], route[2], route[1], .. route.Skip(3)]])] },
                "inland" => field with { Paths = [new EnemyPath(1, [[route[^2], route[^1]]])] },
                "routeless" => field with { Paths = [new EnemyPath(24, [])] },
                "oversized" => field with { Bounds = field.Bounds.Grow(1) },
                _ => field,
            },
        ];
        Assert.Contains(message, Assert.Single(Faults()).Message, StringComparison.Ordinal);
    }
}
