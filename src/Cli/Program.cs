using FactoryTD.Cli;

var root = new RootCommand("Generates huge, playable tile worlds for RTS, tower-defence and factory games.")
{
    RecipeCommand.Create(),
    InfoCommand.Create(),
    VerifyCommand.Create(),
    ExportCommand.Create(),
    WfcCommand.Create(),
};

return CommandLine.Run(root, args);
