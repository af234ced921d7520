using System.Diagnostics;

namespace FactoryTD.Cli.Tests;

/// <summary>A temporary folder in which a test runs the built <c>factorytd</c>. Disposing it ends what is still running.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly List<RunningTool> started = [];

    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "factorytd");

    public string Folder { get; } = Directory.CreateTempSubdirectory("factorytd-").FullName;

    /// <summary>Environment variables for the processes started from now on.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>The names of all that the folder holds, in order.</summary>
    public string[] Files => [.. Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    /// <summary>A file of the checkout, which holds the tests' build folder.</summary>
    public static string InCheckout(string path) => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../..", path));

    public string PathOf(string name) => Path.Combine(Folder, name);

    public byte[] Read(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>Runs the tool to its end.</summary>
    public Outcome Run(params string[] args) => Start(args).Wait();

    /// <summary>Runs the tool to its end, which must be exit code 0.</summary>
    public Outcome Succeed(params string[] args) => Run(args).Expect(0);

    public RunningTool Start(params string[] args) => StartProgram(Tool, args);

    /// <summary>Starts another program, such as a script that runs the tool.</summary>
    public RunningTool StartProgram(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = Folder };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        started.Add(new RunningTool(start));
        return started[^1];
    }

    public void Dispose()
    {
        started.ForEach(tool => tool.Dispose());
        Directory.Delete(Folder, recursive: true);
    }
}
