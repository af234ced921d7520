var root = new RootCommand("Generates huge, playable tile worlds for RTS, tower-defence and factory games.")
{
};

return CommandLine.Run(root, args);
