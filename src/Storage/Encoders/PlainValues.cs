using MessagePack;

namespace FactoryTD.Storage.Encoders;

/// <summary>Writes numbers, text, bytes and arrays of them. Each is boxed, so this is for headers and messages, not for tiles.</summary>
internal static class PlainValues
{
    public static void WriteValue(this ref MessagePackWriter writer, object value)
    {
        switch (value)
        {
            case int number:
                writer.Write(number);
                break;
            case long number:
                writer.Write(number);
                break;
            case ulong number:
                writer.Write(number);
                break;
            case double number:
                writer.Write(number);
                break;
            case bool flag:
                writer.Write(flag);
                break;
            case string text:
                writer.Write(text);
                break;
            case byte[] bytes:
                writer.Write(bytes);
                break;
            default:
                writer.WriteList((object[])value, WriteValue);
                break;
        }
    }
}
