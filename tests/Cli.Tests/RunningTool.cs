using System.Diagnostics;
using System.Text;

namespace FactoryTD.Cli.Tests;

/// <summary>A process of the tool that a test can watch and send signals to.</summary>
internal sealed class RunningTool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();
    private readonly Thread[] listeners;

    public RunningTool(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        process = Process.Start(start)!;
        listeners = [Listen(process.StandardOutput, output), Listen(process.StandardError, errors)];
    }

    /// <summary>Standard error so far.</summary>
    public string Errors
    {
        get
        {
            lock (errors)
            {
                return errors.ToString();
            }
        }
    }

    public Outcome Wait()
    {
        Assert.True(process.WaitForExit(Patience), $"The tool is still running.\n{Errors}");
        Array.ForEach(listeners, listener => listener.Join());
        return new Outcome(process.ExitCode, output.ToString(), Errors);
    }

    /// <summary>Waits until standard error holds the text.</summary>
    public void WaitFor(string text) => WaitUntil(() => Errors.Contains(text, StringComparison.Ordinal), $"'{text}'");

    public void WaitUntil(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(10))
        {
            var over = clock.Elapsed > Patience || !listeners.Any(listener => listener.IsAlive);
            if (condition())
            {
                return;
            }

            Assert.False(over, $"Waited in vain for {what}.\n{Errors}");
        }
    }

    /// <summary>Sends a signal by its name, such as TERM, KILL, STOP or CONT.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
        Assert.True(kill.ExitCode == 0, $"The tool had ended before signal {name}.\n{Errors}");
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        Array.ForEach(listeners, listener => listener.Join());
        process.Dispose();
    }

    // Threads of their own: tests block the pool's threads, and a pipe that nobody drains stops the tool.
    private static Thread Listen(StreamReader pipe, StringBuilder text)
    {
        var thread = new Thread(() =>
        {
            var buffer = new char[4096];
            for (int count; (count = pipe.Read(buffer)) > 0;)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                }
            }
        });
        thread.Start();
        return thread;
    }
}
