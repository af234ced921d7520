using Xunit.Abstractions;

namespace FactoryTD.Actors.Tests;

public sealed class SchedulerTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1001)]
    public void A_thousand_workers_with_random_faults_write_every_chunk_once_in_order_within_the_bound(ulong seed, int resumed)
    {
        var plan = new RegionPlan(Patchwork.Info(130_000, 110_001), 512, resumed);
        var run = new Simulation(plan, seed, workers: 1000, faultsPerSecond: 2);
        run.Run();
        output.WriteLine($"{plan.Count} jobs, {run.Faults} faults, {run.Retries} retries, {run.Now:0} s, window {run.PeakRegions} regions and {run.PeakBytes} bytes");

        var limits = new SchedulerLimits();
        Assert.Equal(plan.EndChunk, run.Written);
        Assert.True(run.Faults >= 100 && run.Retries > 0);
        Assert.InRange(run.PeakRegions, 1000, 1000 * limits.RegionsPerWorker + limits.SpareRegions);
        Assert.InRange(run.PeakBytes, 1, limits.SpareBytes + 1000L * limits.RegionsPerWorker * 4 * Simulation.MaxChunkBytes);
    }

    [Fact]
    public void Without_faults_a_thousand_workers_are_kept_busy_and_under_one_job_in_a_thousand_is_done_twice()
    {
        var plan = new RegionPlan(Patchwork.Info(100_000, 100_000), 512);
        var run = new Simulation(plan, 3, workers: 1000, faultsPerSecond: 0);
        run.Run();
        Assert.InRange(run.Now, 0, plan.Count / 1000.0 + 4);
        Assert.InRange(run.Retries, 0, plan.Count / 1000);
    }

    [Fact]
    public void A_frozen_node_holds_up_the_file_for_a_few_jobs_time_and_costs_only_the_jobs_that_it_held()
    {
        var run = new Simulation(new RegionPlan(Patchwork.Info(20_000, 20_000), 512), 4, workers: 24, faultsPerSecond: 0);
        run.FreezeAt(10);
        run.Run();
        Assert.InRange(run.LongestStall, 1, 7);
        Assert.InRange(run.Retries, 1, 8 * SchedulerLimits.JobsPerWorker);
    }

    [Theory]
    [InlineData(16, 16, 0, 1)]
    [InlineData(5000, 777, 0, 80)]
    [InlineData(2600, 2600, 5, 118)]
    public void Regions_of_every_size_hold_the_wanted_chunks_in_order(int width, int height, int first, int end)
    {
        var world = Patchwork.Info(width, height);
        foreach (var plan in new[] { 256, 512, 1024, 2048 }.Select(size => new RegionPlan(world, size, first, end)))
        {
            var chunks = Enumerable.Range(0, plan.Count).Select(number => plan[number])
                .SelectMany(region => Enumerable.Range(region.FirstChunk, region.EndChunk - region.FirstChunk).Select(rank => (region, rank))).ToArray();
            Assert.Equal(Enumerable.Range(first, end - first), chunks.Select(chunk => chunk.rank));
            Assert.All(chunks, chunk => Assert.Contains(ZOrder.OfChunks(world).At(chunk.rank), chunk.region.Bounds.Chunks()));
        }
    }
}
