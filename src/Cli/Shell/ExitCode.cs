namespace FactoryTD.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The job failed, or the file is faulty.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    public const int Interrupted = 130;
}
