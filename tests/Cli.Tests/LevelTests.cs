using System.Text.Json;

namespace FactoryTD.Cli.Tests;

public sealed class LevelTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void One_level_draws_itself_and_writes_no_file()
    {
        var lines = sandbox.Succeed("level", "--seed", "1", "--size", "21x9", "--paths", "12,30").Output.Split('\n');
        Assert.All(lines[..9], line => Assert.Equal(21 * 3 - 1, line.Length));
        Assert.Equal('@', lines[4][10 * 3 + 1]);
        Assert.Equal("AB", string.Concat(string.Concat(lines[..9]).Where(char.IsUpper).Order()));
        Assert.Empty(sandbox.Files);
    }

    [Fact]
    public void A_count_prints_the_levels_of_consecutive_seeds_a_line_each()
    {
        var lines = sandbox.Succeed("level", "--seed", "7", "--count", "3", "--json", "--picture", "sheet.png").Output.TrimEnd().Split('\n');
        Assert.Equal(3, lines.Distinct().Count());
        Assert.Equal(lines[2], sandbox.Succeed("level", "--seed", "9", "--json").Output.TrimEnd());
        Assert.Equal(["sheet.png"], sandbox.Files);
    }

    [Fact]
    public void A_level_file_is_a_world_that_the_other_commands_take()
    {
        var printed = sandbox.Succeed("level", "--paths", "24,28,33", "--json", "-o", "level.ftd").Output;
        sandbox.Succeed("verify", "level.ftd");
        sandbox.Succeed("export", "level.ftd", "--format", "json", "-o", "level.json");
        Assert.Equal(printed, File.ReadAllText(sandbox.PathOf("level.json")));

        File.WriteAllText(sandbox.PathOf("recipe.json"), sandbox.Succeed("recipe", "--from", "level.ftd").Output);
        sandbox.Run("level", "-o", "level.ftd").ExpectRefusal("--force");
        Assert.Equal(printed, sandbox.Succeed("level", "recipe.json", "--json", "-o", "level.ftd", "--force").Output);
    }

    [Fact]
    public void A_trace_holds_the_level_and_its_steps_stage_by_stage()
    {
        var printed = sandbox.Succeed("level", "--seed", "a \"b\"", "--json", "--trace", "trace.json").Output.TrimEnd();
        var trace = JsonSerializer.Deserialize<JsonElement>(sandbox.Read("trace.json"));
        Assert.Equal(("a \"b\"", printed), (trace.GetProperty("seed").GetString(), trace.GetProperty("level").GetRawText()));
        var steps = trace.GetProperty("steps").EnumerateArray().ToLookup(step => step.GetProperty("step").GetString());
        Assert.Equal(["plan", "spawn", "path", "solve", "collapse", "terrain", "blocker", "route", "prop"], steps.Select(kind => kind.Key).Except(["backtrack", "reopen"]));
        Assert.Equal(trace.GetProperty("level").GetProperty("layers").GetProperty("slant").GetRawText(), steps["terrain"].Single().GetProperty("slant").GetRawText());
    }

    [Theory]
    [InlineData("--paths 3", "from 7 to 112")]
    [InlineData("--paths 15,400", "from 7 to 112")]
    [InlineData("--paths 15,far", "'far'")]
    [InlineData("--paths ,", "at least one path")]
    [InlineData("--size 64", "from 7 to 63")]
    [InlineData("--count 0", "--count")]
    [InlineData("-o level.png", "--picture")]
    [InlineData("-o one --trace one", "its own name")]
    [InlineData("--count 300 --picture sheet.png", "at most 256")]
    [InlineData("--set battlefields.shortcuts=wall", "'wall'")]
    public void Bad_arguments_are_refused(string args, string message)
    {
        sandbox.Run(["level", .. args.Split(' ')]).ExpectRefusal(message);
        Assert.Empty(sandbox.Files);
    }
}
