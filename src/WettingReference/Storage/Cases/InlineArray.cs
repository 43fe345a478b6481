using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using WettingReference.Common;

namespace WettingReference.Storage.Cases;

/// <summary>An array as a stored case holds it: { shape = [...], base64 = "little-endian doubles" }.</summary>
internal static class InlineArray
{
    public static (double[] Values, int[] Shape) Read(object source, string name)
    {
        var table = new CaseTable(source, name, "shape", "base64");
        string text = table.Text("base64") ?? throw table.Missing("base64");
        var bytes = new byte[text.Length];
        InputException.Unless(
            Convert.TryFromBase64String(text, bytes, out int count),
            $"{table.Name("base64")} is not base64."
        );
        return (
            MemoryMarshal.Cast<byte, double>(bytes.AsSpan(0, count)).ToArray(),
            [.. (table.Numbers("shape") ?? throw table.Missing("shape")).Select(length => (int)length)]
        );
    }

    public static JsonObject Write(ReadOnlySpan<double> values, IEnumerable<int> shape) =>
        new()
        {
            ["shape"] = Json.List(shape, length => length),
            ["base64"] = Convert.ToBase64String(MemoryMarshal.AsBytes(values)),
        };
}
