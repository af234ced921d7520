using System.Globalization;
using System.Text;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;
using Serilog.Formatting.Json;

namespace FactoryTD.Cli.Shell;

/// <summary>The log of one command: sentences on standard error, and JSON lines in the file of --log-file.</summary>
internal sealed class Logs : IDisposable
{
    private readonly Logger logger;

    public Logs(Terminal terminal, string? file, bool verbose, bool quiet)
    {
        var shown = verbose ? LogEventLevel.Debug : quiet ? LogEventLevel.Error : LogEventLevel.Information;
        var configuration = new LoggerConfiguration()
            .MinimumLevel.Is(file is null ? shown : LogEventLevel.Debug)
            .WriteTo.Sink(new TerminalSink(terminal, verbose), shown);
        if (file is not null)
        {
            configuration.WriteTo.Sink(new JsonLinesSink(Open(file)));
        }

        logger = configuration.CreateLogger();
    }

    public ILogger Logger => logger;

    public void Dispose() => logger.Dispose();

    private static FileStream Open(string file)
    {
        try
        {
            return new FileStream(file, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--log-file: cannot write to '{file}'. Give a file in a folder that exists and that you may write to.", error);
        }
    }

    private sealed class TerminalSink(Terminal terminal, bool verbose) : ILogEventSink
    {
        private readonly MessageTemplateTextFormatter formatter = new("{Message:l}", CultureInfo.InvariantCulture);

        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter(CultureInfo.InvariantCulture);
            line.Write(logEvent.Level switch
            {
                >= LogEventLevel.Error => "error: ",
                LogEventLevel.Warning => "warning: ",
                _ => "",
            });
            formatter.Format(logEvent, line);
            if (verbose && logEvent.Exception is { } error)
            {
                line.Write($"\n{error}");
            }

            terminal.WriteLine(line.ToString());
        }
    }

    /// <summary>One write an event, so that a process that is killed leaves whole lines.</summary>
    private sealed class JsonLinesSink(FileStream file) : ILogEventSink, IDisposable
    {
        private readonly JsonFormatter formatter = new(closingDelimiter: "\n", renderMessage: true, CultureInfo.InvariantCulture);

        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter(CultureInfo.InvariantCulture);
            formatter.Format(logEvent, line);
            lock (file)
            {
                file.Write(Encoding.UTF8.GetBytes(line.ToString()));
            }
        }

        public void Dispose() => file.Dispose();
    }
}
