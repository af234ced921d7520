namespace FactoryTD.Cli.Tests;

/// <summary>Runs that are stopped on the way, and files that are damaged afterwards.</summary>
public sealed class RecoveryTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    public void After_a_signal_the_same_command_carries_on(string signal, int exitCode)
    {
        // A job in the background of a script inherits an order to ignore Ctrl-C.
        var run = sandbox.StartProgram("env", ["--default-signal=INT", Sandbox.Tool, .. LongRun.Generate, "--workers", "1"]);
        sandbox.WaitForChunks(run);
        run.Signal(signal);
        run.Wait().Expect(exitCode);
        Resume(LongRun.Generate);
    }

    [Fact]
    public void After_a_full_disk_the_run_carries_on_with_its_own_seed_and_no_other()
    {
        // The limit on a file's size stands in for the disk. The runtime's own mapped file must be off for that.
        const string Limited = "trap '' XFSZ; ulimit -f 1000; DOTNET_EnableWriteXorExecute=0 exec \"$@\"";
        var full = sandbox.StartProgram("bash", ["-c", Limited, "bash", Sandbox.Tool, .. LongRun.Generate]).Wait().Expect(1);
        Assert.Contains("make room, and run the same command", full.Errors, StringComparison.Ordinal);

        var partial = sandbox.Read("world.ftd.partial");
        sandbox.Run([.. LongRun.Generate, "--set", "cells.jitter=0.1"]).ExpectRefusal("another recipe");
        Assert.Equal(partial, sandbox.Read("world.ftd.partial"));
        Resume([.. LongRun.Generate.Except(["--seed", "long"])]);
    }

    [Fact]
    public void A_second_run_on_one_output_is_refused()
    {
        sandbox.Start([.. LongRun.Generate, "--listen", "127.0.0.1:0", "--workers", "0"]).WaitFor("waiting");
        sandbox.Run(LongRun.Generate).ExpectRefusal("Another run");
    }

    [Fact]
    public void Repair_makes_a_flipped_bit_and_a_lost_half_again()
    {
        var damaged = LongRun.Clean.ToArray();
        damaged[damaged.Length / 4] ^= 4;
        File.WriteAllBytes(sandbox.PathOf("world.ftd"), damaged);
        sandbox.Run("verify", "world.ftd").Expect(1);
        Assert.Contains("1 chunk was made again", sandbox.Succeed("repair", "world.ftd").Output, StringComparison.Ordinal);
        sandbox.AssertClean();

        File.WriteAllBytes(sandbox.PathOf("world.ftd"), damaged[..(damaged.Length / 2)]);
        Assert.Contains("factorytd repair", sandbox.Run("info", "world.ftd").Expect(1).Errors, StringComparison.Ordinal);
        sandbox.Succeed("repair", "world.ftd");
        sandbox.AssertClean();
        Assert.Contains("nothing to repair", sandbox.Succeed("repair", "world.ftd").Output, StringComparison.Ordinal);
        Assert.Equal(["world.ftd"], sandbox.Files);
    }

    [Fact]
    public void Repair_leaves_alone_a_file_that_has_lost_its_recipe()
    {
        File.WriteAllBytes(sandbox.PathOf("world.ftd"), LongRun.Clean[..100]);
        Assert.Contains("cannot be repaired", sandbox.Run("repair", "world.ftd").Expect(1).Errors, StringComparison.Ordinal);
        Assert.Equal(LongRun.Clean[..100], sandbox.Read("world.ftd"));
    }

    private void Resume(string[] command)
    {
        var result = sandbox.Succeed([.. command, "--json"]).Json;
        var resumed = result.GetProperty("resumed").GetInt32();
        Assert.InRange(resumed, 1, LongRun.Chunks - 1);
        Assert.Equal(LongRun.Chunks - resumed, result.GetProperty("nodes")[0].GetProperty("chunks").GetInt32());
        sandbox.AssertClean();
        Assert.Equal(["world.ftd"], sandbox.Files);
    }
}
