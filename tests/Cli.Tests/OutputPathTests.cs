namespace FactoryTD.Cli.Tests;

/// <summary>A slip in a path must lose nothing.</summary>
public sealed class OutputPathTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public OutputPathTests()
    {
        File.Copy(Sandbox.InCheckout("tests/samples/format-1.ftd"), sandbox.PathOf("a.ftd"));
        File.Copy(sandbox.PathOf("a.ftd"), sandbox.PathOf("b.ftd"));
        File.CreateSymbolicLink(sandbox.PathOf("link.ftd"), "a.ftd");
        File.WriteAllText(sandbox.PathOf("my.jsonc"), "{}");
    }

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("export a.ftd --format png -o b.ftd", "is a world")]
    [InlineData("export link.ftd --format json -o a.ftd", "world itself")]
    [InlineData("export a.ftd --format json -o -", "name of a file")]
    [InlineData("level --trace link.ftd", "is a world")]
    [InlineData("level my.jsonc --trace my.jsonc", "is the recipe")]
    [InlineData("generate my.jsonc -o my.jsonc --force", "is the recipe")]
    [InlineData("info a.ftd --log-file b.ftd", "--log-file")]
    [InlineData("recipe my.jsonc --log-file ./my.jsonc", "--log-file")]
    [InlineData("generate --log-file world.ftd", "--log-file")]
    [InlineData("recipe a.ftd", "--from")]
    public void No_world_or_recipe_is_replaced_by_something_else(string line, string words)
    {
        var before = sandbox.Files.Select(name => (name, Convert.ToBase64String(sandbox.Read(name)))).ToArray();
        sandbox.Run(line.Split(' ')).ExpectRefusal(words);
        Assert.Equal(before, sandbox.Files.Select(name => (name, Convert.ToBase64String(sandbox.Read(name)))));
    }

    [Fact]
    public void An_export_goes_through_a_pipe_or_a_link_and_leaves_it_in_place()
    {
        var piped = Shell("""
            save() { "$0" export a.ftd --format json --window 200,100,2,2 -o "$1"; }
            mkfifo pipe; cat pipe > piped.json & save pipe; wait; test -p pipe
            echo old > real.json; ln -s real.json link.json; save link.json; test -L link.json
            ln -s /proc/self/fd/1 out; save out; test -L out
            """).Output;

        Assert.StartsWith("""{"x":200,""", piped, StringComparison.Ordinal);
        Assert.All(["piped.json", "real.json"], name => Assert.Equal(piped, File.ReadAllText(sandbox.PathOf(name))));
        sandbox.Run("generate", "-o", "pipe", "--force").ExpectRefusal("a pipe or a device");
    }

    [Fact]
    public void A_long_series_ends_when_its_reader_does() =>
        Assert.Equal("{\"x\"", Shell("\"$0\" level --seed 1 --count 1000000 --json | head -c 4").Output);

    private Outcome Shell(string script) => sandbox.StartProgram("sh", "-ec", script, Sandbox.Tool).Wait().Expect(0);
}
