namespace FactoryTD;

/// <summary>A recipe, file or argument cannot be used. The message says what was wrong, where, and what would work.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
