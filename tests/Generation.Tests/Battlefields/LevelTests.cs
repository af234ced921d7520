namespace FactoryTD.Generation.Tests.Battlefields;

public class LevelTests
{
    [Theory]
    [InlineData("15,18,21", 15, 15, 500)]
    [InlineData("24,28,33", 15, 15, 500)]
    [InlineData("100", 15, 15, 100)]
    [InlineData("7", 15, 15, 100)]
    [InlineData("7,7,7,7", 15, 15, 20)]
    [InlineData("12,13,14,15,16,17", 15, 15, 100)]
    [InlineData("80,70,60", 15, 15, 10)]
    [InlineData("3,12", 7, 8, 50)]
    [InlineData("4,40,60", 40, 10, 20)]
    [InlineData("31,100,250,400,90", 63, 63, 10)]
    public void Each_spawn_is_exactly_as_far_from_the_hub_as_asked(string paths, int width, int height, int seeds)
    {
        foreach (var level in Referee.Generator(paths, width, height).Levels(seeds))
        {
            Referee.AssertPlayable(level.Area, level.Info, level.Battlefield, paths);
            Assert.Equal(0, level.Area.Fallbacks);
        }
    }

    [Theory]
    [InlineData(7, 7, 3, 24)]
    [InlineData(8, 8, 3, 32)]
    [InlineData(15, 15, 7, 112)]
    [InlineData(7, 63, 3, 220)]
    [InlineData(63, 63, 31, 1984)]
    public void A_path_out_of_range_is_refused_with_a_range_whose_ends_work(int width, int height, int shortest, int longest)
    {
        foreach (var (inside, outside) in new[] { (shortest, shortest - 1), (longest, longest + 1) })
        {
            var error = Assert.Throws<InputException>(() => Referee.Generator($"{outside}", width, height));
            Assert.Contains($"from {shortest} to {longest}", error.Message, StringComparison.Ordinal);
            var level = Referee.Generator($"{inside}", width, height).Generate();
            Referee.AssertPlayable(level.Area, level.Info, level.Battlefield, $"{inside}");
        }
    }

    [Fact]
    public void Paths_that_fit_alone_but_not_together_are_refused() =>
        Assert.Contains("together", Assert.Throws<InputException>(() => Referee.Generator("7,7,7,7,7")).Message, StringComparison.Ordinal);

    [Fact]
    public void The_default_paths_grow_with_the_size() =>
        Assert.Equal([45, 54, 63], Recipe.Parse("""{ "battlefields": { "width": 45, "height": 45 } }""").Settings.Battlefields.Paths);

    [Fact]
    public void Levels_differ_and_most_have_three_heights_and_many_branch()
    {
        var levels = Referee.Generator("15,18,21").Levels(1000).ToList();
        Assert.Distinct(levels.Select(level => string.Join(',', level.Area.Heights)));
        Assert.InRange(levels.Count(level => level.Area.Heights.Where(height => height % Units.StepsPerLevel == 0).Distinct().Count() >= 3), 800, 1000);
        Assert.InRange(levels.Count(level => level.Battlefield.Paths.Any(path => path.Routes.Count > 1)), 300, 950);
    }

    [Fact]
    public void Spawns_are_spread_apart()
    {
        foreach (var level in Referee.Generator("15,18,21").Levels(200))
        {
            var spawns = level.Battlefield.Paths.Select(Referee.Spawn).ToList();
            Assert.True(spawns.All(one => spawns.All(other => one == other || Math.Abs(one.X - other.X) + Math.Abs(one.Y - other.Y) >= 8)));
        }
    }

    [Fact]
    public void Routes_that_part_stay_apart_for_four_tiles()
    {
        var gaps =
            from level in Referee.Generator("24,28,33").Levels(200)
            let routes = level.Battlefield.Paths.SelectMany(path => path.Routes).ToList()
            from one in routes
            from other in routes
            let shared = one.Index().Where(tile => other.Contains(tile.Item)).Select(tile => tile.Index).ToList()
            from gap in shared.Zip(shared.Skip(1), (split, rejoin) => rejoin - split - 1)
            select gap;
        Assert.Equal(4, gaps.Where(gap => gap > 0).Min());
    }

    [Fact]
    public void Each_blocker_of_the_last_stage_closes_a_shortcut()
    {
        var blockers = 0;
        foreach (var level in Referee.Generator("24,28,33", more: "\"blockers\": []").Levels(20))
        {
            var (area, field) = (level.Area, level.Battlefield);
            foreach (var removed in Enumerable.Range(0, area.Blocker.Length).Where(tile => area.Blocker[tile] != 0))
            {
                IEnumerable<TileCoord> Steps(TileCoord tile) =>
                    from direction in Enumerable.Range(0, 4)
                    let next = new TileCoord(tile.X + Surface.StepX[direction], tile.Y + Surface.StepY[direction])
                    where area.Bounds.Contains(next)
                    let pair = (From: area.IndexOf(tile.X, tile.Y), To: area.IndexOf(next.X, next.Y))
                    where area.Blocker[pair.To] == 0 || pair.To == removed
                    where Surface.Joins(area.Heights[pair.From], area.Slants[pair.From], area.Heights[pair.To], area.Slants[pair.To], direction)
                    select next;
                var distances = Referee.Distances(field.Hub, field.Bounds, Steps);
                Assert.Contains(field.Paths, path => distances[path.Spawn()] < path.Length);
                blockers++;
            }
        }

        Assert.InRange(blockers, 100, 1000);
    }

    [Fact]
    public void Resources_come_in_their_counts_and_props_stand_on_every_blocker_and_nowhere_else()
    {
        foreach (var level in Referee.Generator("15,18,21").Levels(100))
        {
            var area = level.Area;
            int Count(string name) => area.Blocker.Count(blocker => level.Info.Blockers[blocker].Name == name);
            Assert.Equal(3, Count("crystal"));
            Assert.InRange(Count("mineral"), 4, 6);
            Assert.Equal(
                Enumerable.Range(0, area.Blocker.Length).Where(tile => area.Blocker[tile] != 0),
                area.Props.Select(prop => area.IndexOf(prop.Tile.X, prop.Tile.Y)).Distinct());
        }
    }

    [Theory]
    [InlineData("\"heights\": 1")]
    [InlineData("\"heights\": 8, \"order\": \"entropy\"")]
    [InlineData("\"order\": \"random\", \"blockers\": [{ \"kind\": \"rubble\", \"min\": 1000 }]")]
    [InlineData("\"order\": \"scan\", \"modules\": [{ \"name\": \"flat\", \"tiles\": [0, 0, 0, 0] }, { \"name\": \"spike\", \"weight\": 1000, \"tiles\": [1, 0, 0, 0] }]")]
    public void Other_settings_give_playable_levels_too(string settings) =>
        Assert.All(Referee.Generator("24,28,33", more: settings).Levels(20), level => Referee.AssertPlayable(level.Area, level.Info, level.Battlefield, "24,28,33"));

    [Theory]
    [InlineData("plateaus")]
    [InlineData("island")]
    public void In_a_world_the_paths_are_exact_and_each_spawn_can_be_reached_from_outside_the_square(string preset)
    {
        var generator = new WorldGenerator(Recipe.Parse($$"""{ "preset": "{{preset}}", "width": 1024, "height": 768, "kinds": { "battlefield": 1 }, "relief": { "cover": 0.8 } }"""));
        var world = AreaWindow.Join(generator.Info.Bounds, generator.Info.Bounds.Chunks().Select(generator.GenerateChunk));
        Assert.InRange(world.Battlefields.Count, 20, 200);
        Assert.Equal(world.Cells.Count(cell => cell.Kind == CellKind.Battlefield), world.Battlefields.Count);
        foreach (var field in world.Battlefields)
        {
            Referee.AssertPlayable(world, generator.Info, field, "15,18,21");
            var ring = Referee.Distances(
                new TileCoord(field.Bounds.X - 1, field.Bounds.Y - 1), field.Bounds.Grow(1), tile => field.Bounds.Contains(tile) ? [] : world.StepsFrom(tile));
            Assert.All(field.Paths, path => Assert.Contains(path.Spawn(), ring));
        }

        var report = Verification.TerrainCheck.Run(generator.Info, (chunk, _) => AreaWindow.Join(generator.Info.BoundsOf(chunk), [world]));
        Assert.Empty(report.Findings.Faults);
    }
}
