using System.Net;
using System.Net.Sockets;

namespace FactoryTD.Cli.Tests;

/// <summary>Real processes on loopback.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly Sandbox sandbox = new();
    private readonly string address = LongRun.FreeAddress();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Two_workers_make_the_same_bytes_and_one_that_is_frozen_holds_nobody_up()
    {
        var frozen = Worker();
        frozen.WaitFor("Waiting for a coordinator");
        var run = Coordinator();
        sandbox.WaitForChunks(run);
        frozen.Signal("STOP");
        Worker("--once").Wait().Expect(0);
        Assert.Equal(2, Finish(run).Json.GetProperty("nodes").GetArrayLength());
    }

    [Fact]
    public void A_worker_that_is_frozen_and_thawed_carries_on_and_serves_the_next_run()
    {
        var (run, worker) = (Coordinator(), Worker());
        sandbox.WaitForChunks(run);
        worker.Signal("STOP");
        run.WaitFor("it has been silent");
        worker.Signal("CONT");
        Finish(run);

        sandbox.Succeed("generate", "--seed", "next", "--size", "512", "-o", "next.ftd", "--listen", address, "--workers", "0");
        sandbox.Succeed("generate", "--seed", "next", "--size", "512", "-o", "local.ftd");
        Assert.Equal(sandbox.Read("local.ftd"), sandbox.Read("next.ftd"));
    }

    [Fact]
    public void The_only_worker_killed_and_replaced_does_not_change_the_world()
    {
        var run = Coordinator();
        run.WaitFor($"waiting. Add one with: factorytd worker --join {address}");
        var first = Worker();
        sandbox.WaitForChunks(run);
        first.Signal("KILL");
        run.WaitFor("Its jobs go to others");
        Worker();
        Finish(run);
    }

    [Fact]
    public void A_coordinator_killed_and_restarted_resumes_with_the_same_worker()
    {
        var (first, worker) = (Coordinator(), Worker());
        sandbox.WaitForChunks(first);
        first.Signal("KILL");
        first.Wait();
        Assert.InRange(Finish(Coordinator()).Json.GetProperty("resumed").GetInt32(), 1, LongRun.Chunks - 1);
        worker.WaitFor("Lost the coordinator");
    }

    [Fact]
    public void A_node_with_another_key_or_none_gets_no_job()
    {
        sandbox.Succeed("key", "-o", "ours.key");
        sandbox.Succeed("key", "-o", "other.key");
        var run = Coordinator("--key", "ours.key");
        run.WaitFor("waiting");
        Assert.Contains("has another key", Worker("--key", "other.key").Wait().Expect(1).Errors, StringComparison.Ordinal);
        Assert.Contains("uses a key", Worker().Wait().Expect(1).Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("joined", run.Errors, StringComparison.Ordinal);

        Worker("--key", "ours.key");
        Finish(run);
    }

    [Fact]
    public void A_key_is_for_its_owner_alone_and_is_never_replaced()
    {
        sandbox.Succeed("key", "-o", "cluster.key");
        var key = sandbox.Read("cluster.key");
        Assert.Equal("600\n", sandbox.StartProgram("stat", "-c", "%a", "cluster.key").Wait().Output);
        sandbox.Run("key", "-o", "cluster.key").ExpectRefusal("already exists");
        Assert.Equal(key, sandbox.Read("cluster.key"));
    }

    [Fact]
    public void A_port_in_use_gets_a_plain_message()
    {
        using var holder = new TcpListener(IPEndPoint.Parse(address));
        holder.Start();
        Coordinator().Wait().ExpectRefusal(address, "in use");
        Assert.Empty(sandbox.Files);
    }

    private RunningTool Coordinator(params string[] more) => sandbox.Start([.. LongRun.Generate, "--listen", address, "--workers", "0", "--json", .. more]);

    private RunningTool Worker(params string[] more) => sandbox.Start(["worker", "--join", address, "--workers", "1", .. more]);

    private Outcome Finish(RunningTool run)
    {
        var outcome = run.Wait().Expect(0);
        sandbox.AssertClean();
        return outcome;
    }
}
