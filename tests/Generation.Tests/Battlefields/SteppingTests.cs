using FactoryTD.Generation.Battlefields;

namespace FactoryTD.Generation.Tests.Battlefields;

public class SteppingTests
{
    [Theory]
    [InlineData("weighted")]
    [InlineData("scan")]
    public void Playing_the_steps_gives_the_level_that_is_made_unobserved(string order)
    {
        var settings = $"\"order\": \"{order}\"";
        var generator = Referee.Generator("24,28,33", more: settings);
        var kinds = new HashSet<Type>();
        foreach (var unobserved in Referee.Generator("24,28,33", more: settings).Levels(40).Reverse())
        {
            List<LevelStep> steps = [];
            var (area, field) = (generator.Generate(unobserved.Seed, steps.Add).Area, unobserved.Battlefield);
            kinds.UnionWith(steps.Select(step => step.GetType()));
            Assert.Equal(unobserved.Area.Walk, area.Walk);
            Assert.Equal(unobserved.Area.Heights, steps.OfType<LevelStep.TerrainFinished>().Single().Heights);
            Assert.Equal(unobserved.Area.Props.ToHashSet(), [.. steps.OfType<LevelStep.PropPlaced>().Select(step => step.Prop)]);
            Assert.Equal(field.Paths.SelectMany(path => path.Routes), steps.OfType<LevelStep.RouteFound>().Select(step => step.Tiles));
            Assert.All(field.Paths.Index(), path => Assert.Equal(path.Item.Routes[0], steps.OfType<LevelStep.PathGrown>().Last(step => step.Path == path.Index).Tiles));

            var blockers = new byte[area.Blocker.Length];
            steps.OfType<LevelStep.BlockerPlaced>().ToList().ForEach(step => blockers[area.IndexOf(step.Tile.X, step.Tile.Y)] = step.Blocker);
            Assert.Equal(unobserved.Area.Blocker, blockers);
            AssertSlotsEndAsTheTerrain(steps, area);
        }

        Assert.Equal(order != "scan", kinds.Contains(typeof(LevelStep.Backtracked)));
    }

    [Fact]
    public void A_seed_whose_planning_runs_out_gets_the_reserve_plan_bent_anew()
    {
        var settings = Recipe.Parse("""{ "battlefields": { "paths": [24, 28, 33] } }""").Settings;
        var reserve = new BattlefieldRules(settings.Battlefields, new Palette(settings)).Reserve;
        var planner = new PathPlanner(settings.Battlefields);
        Assert.False(planner.TryPlan(seed: 1, effort: 1, recorder: null));
        planner.Vary(reserve, recorder: null);

        var tree = planner.Tree;
        Assert.NotEqual(reserve.Users, tree.Users);
        var used = Enumerable.Range(0, tree.Users.Length).Where(tile => tree.Users[tile] != 0).Select(tree.Place).ToList();
        var distances = Referee.Distances(tree.Place(tree.Hub), new TileRect(0, 0, 15, 15), tile => used.Where(next => Math.Abs(next.X - tile.X) + Math.Abs(next.Y - tile.Y) == 1));
        Assert.Equal([24, 28, 33], tree.Spawns.Select(spawn => distances[tree.Place(spawn)]));
    }

    /// <summary>A backtrack may decide the last slots without a further choice, so only after a collapse must all be decided.</summary>
    private static void AssertSlotsEndAsTheTerrain(List<LevelStep> steps, Area area)
    {
        var slots = new Dictionary<TileCoord, SlotState>();
        var solve = steps.TakeWhile(step => step is not LevelStep.TerrainFinished).ToList();
        foreach (var step in solve)
        {
            var changes = step switch
            {
                LevelStep.SlotCollapsed collapsed => collapsed.Changes,
                LevelStep.Backtracked backtracked => backtracked.Changes,
                LevelStep.SlotsReopened reopened => reopened.Changes,
                _ => [],
            };
            changes.ToList().ForEach(change => slots[change.Slot] = change);
        }

        Assert.Equal(16 * 16, slots.Count);
        Assert.All(slots.Values.Where(slot => area.Bounds.Contains(slot.Slot)), slot =>
        {
            Assert.InRange(area.Heights[area.IndexOf(slot.Slot.X, slot.Slot.Y)], slot.Lowest, slot.Highest);
            Assert.True(slot.Options == 1 || solve[^1] is not LevelStep.SlotCollapsed);
        });
    }
}
