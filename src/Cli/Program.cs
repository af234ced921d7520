using FactoryTD.Cli;

var root = new RootCommand("Generates huge, playable tile worlds for RTS, tower-defence and factory games.")
{
    InfoCommand.Create(),
    WfcCommand.Create(),
};

return CommandLine.Run(root, args);
