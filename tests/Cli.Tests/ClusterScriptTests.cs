namespace FactoryTD.Cli.Tests;

/// <summary>These start several processes each, so they have the machine to themselves.</summary>
[CollectionDefinition(nameof(ClusterScriptTests), DisableParallelization = true)]
[Collection(nameof(ClusterScriptTests))]
public sealed class ClusterScriptTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_local_cluster_makes_the_same_bytes()
    {
        sandbox.Variables["FACTORYTD"] = Sandbox.Tool;
        sandbox.Variables["PORT"] = LongRun.FreeAddress().Split(':')[1];
        sandbox.StartProgram(Sandbox.InCheckout("deploy/local-cluster"), ["2", .. LongRun.Generate[1..]]).Wait().Expect(0);
        sandbox.AssertClean();
    }

    [Fact]
    public void A_short_soak_passes()
    {
        sandbox.Variables["TMPDIR"] = sandbox.Folder;
        var soak = sandbox.StartProgram(Sandbox.InCheckout("scripts/soak"), "0.2", "--size", "2048", "--tool", Sandbox.Tool).Wait().Expect(0);
        Assert.Contains("each the same as a clean run", soak.Output, StringComparison.Ordinal);
    }
}
