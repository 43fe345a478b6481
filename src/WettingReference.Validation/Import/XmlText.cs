using System.Xml;
using System.Xml.Linq;

namespace WettingReference.Import;

/// <summary>Reads the XML of VTK and XDMF files. Entities are not expanded, and nothing outside the file is fetched.</summary>
internal static class XmlText
{
    // A tree of elements takes some thirty times the memory of their tags.
    private const int MostTags = 2_000_000;

    public static XElement Parse(byte[] bytes)
    {
        InputException.Unless(
            bytes.AsSpan().Count((byte)'<') < MostTags,
            $"It has over {MostTags} XML tags. Give one frame of it."
        );

        // Some writers put an empty line before the declaration, which XML forbids.
        int start = Math.Max(0, bytes.AsSpan().IndexOf((byte)'<'));
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using var reader = XmlReader.Create(new MemoryStream(bytes, start, bytes.Length - start), settings);
        return XElement.Load(reader);
    }

    /// <summary>The numbers in an attribute, or null if there is no such attribute.</summary>
    public static double[]? Numbers(this XElement element, string attribute) =>
        element.Attribute(attribute) is { } found ? Scanner.NumbersIn(found.Value) : null;
}
