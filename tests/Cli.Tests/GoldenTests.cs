namespace FactoryTD.Cli.Tests;

/// <summary>The worlds of generator version 1. A change that moves a digest must raise <c>WorldGenerator.Version</c>.</summary>
public sealed class GoldenTests : IDisposable
{
    /// <summary>Water, every kind of cell, and the kernel's warped path.</summary>
    private static readonly (string Options, string Digest) Island = ("--size 700x600 --set kinds.city=0.2 --set kinds.battlefield=0.2", "f91607aa5af99b5c05002d96d55f5bed");

    /// <summary>The kernel's straight path, the other ramp rule and another slot order.</summary>
    private static readonly (string Options, string Digest) Straight =
        ("--preset plateaus --size 513x300 --set cells.roughness=0 --set cells.jitter=1 --set ramps.rule=pair --set relief.order=weighted", "e18a92cbf957ab73815bc91a5d794200");

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("--preset island", "ae191f83e4e4c7e16c08de5015f1e84c")]
    [InlineData("--preset plateaus --size 600", "d34c080bcaba91655c44aaebcb551442")]
    [InlineData("--preset cells --size 600", "0d09068a218be1c126f5e25f16de6ca7")]
    [InlineData("--preset hills --size 600", "9bf0dcfd592c69df659e9df529a7202d")]
    public void Each_preset_gives_its_world(string options, string digest) => Assert.Equal(digest, DigestOf(options));

    /// <summary>Each of these selects another vector path, as far as the CPU has it.</summary>
    [Theory]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void The_world_is_the_same_at_every_vector_width(string variable, string value)
    {
        sandbox.Variables[variable] = value;
        Assert.All([Island, Straight], world => Assert.Equal(world.Digest, DigestOf(world.Options)));
    }

    private string? DigestOf(string options) =>
        sandbox.Succeed(["generate", "--seed", "1", "--force", "--json", .. options.Split(' ')]).Json.GetProperty("digest").GetString();
}
