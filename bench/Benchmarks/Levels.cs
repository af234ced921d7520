using System.Globalization;
using BenchmarkDotNet.Attributes;
using FactoryTD.Generation;
using FactoryTD.Recipes;

namespace FactoryTD.Benchmarks;

/// <summary>One tower-defence level of 15 x 15 with all its stages, each from a new seed.</summary>
[MemoryDiagnoser]
public class Levels
{
    private LevelGenerator generator = null!;
    private int seed;

    [Params("15,18,21", "24,28,33", "100", "12,13,14,15,16,17")]
    public string Paths { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => generator = new LevelGenerator(Recipe.Parse("{}").With("battlefields.paths", Paths));

    [Benchmark]
    public Level Generate() => generator.Generate(seed++.ToString(CultureInfo.InvariantCulture));
}
