namespace FactoryTD.Cli.Shell;

/// <summary>Numbers, rounded for people to read.</summary>
internal static class Figures
{
    public static string Count(double count) => count switch
    {
        >= 1e9 => $"{count / 1e9:0.0}G",
        >= 1e6 => $"{count / 1e6:0.0}M",
        >= 1e4 => $"{count / 1e3:0}k",
        _ => $"{count:0}",
    };

    public static string Bytes(double bytes) => bytes switch
    {
        >= 1e9 => $"{bytes / 1e9:0.0} GB",
        >= 1e6 => $"{bytes / 1e6:0.0} MB",
        >= 1e3 => $"{bytes / 1e3:0.0} kB",
        _ => $"{bytes:0} bytes",
    };

    public static string Time(double seconds) => seconds switch
    {
        >= 3600 => $"{(long)seconds / 3600} h {(long)seconds / 60 % 60} min",
        >= 60 => $"{(long)seconds / 60} min {(long)seconds % 60} s",
        >= 10 => $"{seconds:0} s",
        _ => $"{seconds:0.0} s",
    };
}
