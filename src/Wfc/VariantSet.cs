namespace FactoryTD.Wfc;

/// <summary>Some of the variants of one <see cref="Wfc.Rules"/>. It is immutable: make it once and use it in any number of solves.</summary>
public sealed class VariantSet
{
    internal VariantSet(Rules rules, Func<int, bool> contains)
    {
        Rules = rules;
        Words = new ulong[rules.Words];
        for (var variant = 0; variant < rules.Count; variant++)
        {
            if (contains(variant))
            {
                Words[variant >> 6] |= 1UL << variant;
                Count++;
            }
        }
    }

    /// <summary>How many variants are in the set.</summary>
    public int Count { get; }

    internal Rules Rules { get; }

    internal ulong[] Words { get; }

    /// <summary>Whether the variant is in the set.</summary>
    public bool Contains(int variant) => (uint)variant < Rules.Count && (Words[variant >> 6] >> variant & 1) != 0;
}
