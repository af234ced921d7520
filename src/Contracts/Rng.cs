namespace FactoryTD;

/// <summary>A stream of random numbers that is the same everywhere. A copy repeats it, so pass it by reference.</summary>
internal struct Rng(ulong seed)
{
    private ulong state = seed;

    public ulong Next() => Hash.Mix(state += Hash.Golden);

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Below(int count) => (int)((Next() >> 32) * (ulong)count >> 32);

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public int Between(int min, int max) => min + Below(max - min + 1);

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    public bool Chance(double probability) => Fraction() < probability;

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
