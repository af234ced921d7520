namespace FactoryTD.Wfc;

/// <summary>Which open slot is collapsed next.</summary>
public enum SlotOrder
{
    /// <summary>Row by row from the top left. The fastest and surest, but it can streak.</summary>
    Scan,

    /// <summary>The slot with the least entropy. The result grows outwards from what is decided.</summary>
    Entropy,

    /// <summary>A random slot, favouring low entropy.</summary>
    Weighted,

    /// <summary>Any open slot, with equal chances.</summary>
    Random,
}
