namespace FactoryTD.Wfc.Search;

internal static class Buffers
{
    /// <summary>The buffer if it is long enough, or else a cleared one with room to spare for the next, slightly larger problem.</summary>
    public static T[] AtLeast<T>(T[] buffer, int length) =>
        buffer.Length >= length ? buffer : new T[length + Math.Min(length / 2, 1 << 14)];
}
