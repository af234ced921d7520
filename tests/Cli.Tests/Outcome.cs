using System.Text.Json;

namespace FactoryTD.Cli.Tests;

/// <summary>How a run of the tool ended, with its standard output and standard error.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>Standard output, which must be one JSON value.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}.\n{Output}\n{Errors}");
        return this;
    }

    /// <summary>Bad input: exit code 2, no result, and one line that holds all the given words.</summary>
    public void ExpectRefusal(params string[] words)
    {
        Expect(2);
        Assert.Empty(Output);
        var message = Assert.Single(Errors.TrimEnd().Split('\n'));
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
