namespace FactoryTD.Cli.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void No_arguments_show_the_help() => Assert.Contains("--log-file", sandbox.Succeed().Output, StringComparison.Ordinal);

    [Fact]
    public void An_unknown_command_is_refused() => sandbox.Run("frobnicate").ExpectRefusal("no command 'frobnicate'");

    [Fact]
    public void An_unknown_option_is_refused() => sandbox.Run("--frobnicate").ExpectRefusal("no option '--frobnicate'");
}
