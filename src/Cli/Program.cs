using FactoryTD.Cli;

var root = new RootCommand("Generates huge, playable tile worlds for RTS, tower-defence and factory games.")
{
    GenerateCommand.Create(),
    WorkerCommand.Create(),
    KeyCommand.Create(),
    RecipeCommand.Create(),
    PreviewCommand.Create(),
    InfoCommand.Create(),
    VerifyCommand.Create(),
    RepairCommand.Create(),
    ExportCommand.Create(),
    ViewCommand.Create(),
    LevelCommand.Create(),
    WfcCommand.Create(),
    BenchCommand.Create(),
};

return CommandLine.Run(root, args);
