using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace WettingReference.Common;

/// <summary>Builds JSON. Numbers keep every digit, and one that is not finite becomes null, since JSON has no NaN.</summary>
internal static class Json
{
    public static JsonNode? Number(double? value) =>
        value is { } number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    public static JsonArray Numbers(params IEnumerable<double> values) => List(values, value => Number(value));

    public static JsonArray Texts(IEnumerable<string> values) => List(values, value => JsonValue.Create(value));

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    /// <summary>The number that <see cref="Number"/> wrote.</summary>
    public static double Read(JsonNode? node) => node is null ? double.NaN : node.GetValue<double>();

    public static string Text(JsonNode node)
    {
        using var stream = new MemoryStream();
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            node.WriteTo(writer);
        }

        return System.Text.Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }
}
