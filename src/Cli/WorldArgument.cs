using FactoryTD.Reader;

namespace FactoryTD.Cli;

/// <summary>The WORLD of the commands that read one.</summary>
internal sealed class WorldArgument
{
    private readonly Argument<string> argument = new("WORLD") { Description = "A world file.", Arity = ArgumentArity.ZeroOrOne };

    public WorldArgument(Command command) => command.Arguments.Add(argument);

    /// <summary>Refuses a path at which there is no file.</summary>
    public static string Existing(string path)
    {
        if (File.Exists(path))
        {
            return path;
        }

        throw new InputException(
            Directory.Exists(path) ? $"'{path}' is a folder. Give a world file."
            : File.Exists(path + ".partial") ? $"'{path}' is not finished. Wait for its run, or run the same 'factorytd generate' again to carry on."
            : $"There is no file '{path}'. Make a world with 'factorytd generate'.");
    }

    public string PathIn(ParseResult args) =>
        Existing(args.GetValue(argument) ?? throw new InputException("WORLD is missing. Give the path of a world file, such as world.ftd."));

    public WorldReader Open(ParseResult args) => WorldReader.Open(PathIn(args));
}
