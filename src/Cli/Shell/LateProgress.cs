namespace FactoryTD.Cli.Shell;

/// <summary>Shows nothing before the first report, so that work which refuses its input prints only the refusal.</summary>
internal sealed class LateProgress(Func<ProgressDisplay> show) : IProgress<long>, IDisposable
{
    private readonly Lazy<ProgressDisplay> display = new(show);

    public void Report(long value) => display.Value.Report(value);

    public void Dispose()
    {
        if (display.IsValueCreated)
        {
            display.Value.Dispose();
        }
    }
}
