using FactoryTD.Scaling;

int Number(int place, int fallback) => args.Length > place ? int.Parse(args[place], System.Globalization.CultureInfo.InvariantCulture) : fallback;

switch (args.FirstOrDefault())
{
    case "overhead" when Array.TrueForAll(args[1..], IsCount):
        Modes.Overhead(size: Number(1, 6144), rounds: Number(2, 5));
        return 0;
    case "ceiling" when Array.TrueForAll(args[1..], IsCount):
        Modes.Ceiling(size: Number(1, 32768), nodes: Number(2, 1));
        return 0;
    case "memory" when Array.TrueForAll(args[1..], IsCount):
        Modes.Memory(largest: Number(1, 1 << 20));
        return 0;
    case "read" when args.Length > 1 && Array.TrueForAll(args[1..], File.Exists):
        Reading.Compare(args[1..]);
        return 0;
    case Rig.WorkerMode:
        Rig.Serve(args[1..]);
        return 0;
    default:
        Console.Error.WriteLine("""
            usage: dotnet run --project bench/Scaling -c Release -- MODE
              overhead [SIZE [ROUNDS]]   a bare loop, against one local worker with its file, and one remote worker
              ceiling [SIZE [NODES]]     the coordinator's top rate, with stand-in workers that replay ready chunks over loopback
              memory [SIZE]              the coordinator's memory, on worlds of up to that side
              read WORLD...              the time to open each world and read one chunk of land
            """);
        return 2;
}

static bool IsCount(string word) => int.TryParse(word, out var number) && number is > 0 and <= 1 << 20;
