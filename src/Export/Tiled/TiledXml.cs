using System.Globalization;
using System.Text;
using System.Xml;

namespace FactoryTD.Export.Tiled;

/// <summary>Writes one of Tiled's XML files as it comes.</summary>
internal sealed class TiledXml(Stream stream) : IDisposable
{
    private readonly XmlWriter xml = XmlWriter.Create(
        stream, new XmlWriterSettings { Indent = true, IndentChars = " ", NewLineChars = "\n", Encoding = new UTF8Encoding(false), CloseOutput = true });

    /// <summary>Opens an element. Attributes whose value is null are left out.</summary>
    public void Start(string name, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        xml.WriteStartElement(name);
        foreach (var (key, value) in attributes)
        {
            if (value is not null)
            {
                xml.WriteAttributeString(key, TextOf(value));
            }
        }
    }

    public void End() => xml.WriteEndElement();

    public void Leaf(string name, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        Start(name, attributes);
        End();
    }

    public void Base64(byte[] bytes) => xml.WriteBase64(bytes, 0, bytes.Length);

    /// <summary>The custom properties of the open element.</summary>
    public void Properties(params ReadOnlySpan<(string Name, object Value)> properties)
    {
        Start("properties");
        foreach (var (name, value) in properties)
        {
            Leaf("property", ("name", name), ("type", value switch { int => "int", double => "float", bool => "bool", _ => null }), ("value", value));
        }

        End();
    }

    public void Dispose() => xml.Dispose();

    /// <summary>A seed or a name is any text, but XML has no way to write some characters.</summary>
    private static string TextOf(object value) => value switch
    {
        string text => string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar)),
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}
