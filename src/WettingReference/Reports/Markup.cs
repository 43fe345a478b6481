using System.Net;
using System.Xml;

namespace WettingReference.Reports;

/// <summary>Makes users' text, such as a file's name, safe to stand in XML, SVG and HTML as text.</summary>
internal static class Markup
{
    /// <summary>Without the control characters that XML cannot hold even when escaped.</summary>
    public static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD")
        );

    public static string Escaped(string text) => WebUtility.HtmlEncode(Legal(text));
}
