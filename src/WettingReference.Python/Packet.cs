using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Import.Arrays;
using WettingReference.Problem;

namespace WettingReference.Python;

/// <summary>
/// What crosses between Python and C#, in either direction: a JSON document, and arrays of doubles beside it. An array
/// stands in the document as { "array": index, "shape": [...] }, and is copied in bulk, by address.
/// </summary>
public sealed class Packet
{
    private readonly List<double[]> arrays = [];

    /// <summary>The document.</summary>
    public string Text
    {
        get => Document.ToJsonString();
        set => Document = JsonNode.Parse(value)!;
    }

    /// <summary>Young's angle as a Python function of x and y, if the wall has one.</summary>
    public Func<double, double, double>? Angle { get; set; }

    /// <summary>A run or a known answer that stays on the C# side, for Python to pass back in a later call.</summary>
    public object? Handle { get; set; }

    internal JsonNode Document { get; set; } = new JsonObject();

    internal JsonNode? this[string key] => Document[key];

    /// <summary>Copies an array in from NumPy's memory, and returns its index.</summary>
    public int Add(long address, int length)
    {
        arrays.Add(new double[length]);
        Marshal.Copy((nint)address, arrays[^1], 0, length);
        return arrays.Count - 1;
    }

    /// <summary>Copies an array out to NumPy's memory.</summary>
    public void CopyTo(int index, long address) => Marshal.Copy(arrays[index], 0, (nint)address, arrays[index].Length);

    internal JsonObject Put(double[] values, params int[] shape)
    {
        arrays.Add(values);
        return new JsonObject { ["array"] = arrays.Count - 1, ["shape"] = Json.List(shape, length => length) };
    }

    internal JsonObject Put(Field field) => Put(field.ToArray(), Npy.ShapeOf(field));

    internal JsonObject Put(IReadOnlyList<Point> points) =>
        Put([.. points.SelectMany(point => new[] { point.X, point.Y })], points.Count, 2);

    internal (double[] Values, int[] Shape) ArrayAt(JsonNode node) =>
        (
            arrays[node["array"]!.GetValue<int>()],
            [.. node["shape"]!.AsArray().Select(length => length!.GetValue<int>())]
        );

    // NaN and infinity travel as text, so that the library itself can refuse them by name.
    internal static double AsNumber(JsonNode? node, string name) =>
        NumberText.TryNumber(node?.ToString(), out double number)
            ? number
            : throw new InputException($"{name} must be a number.");

    internal double? Number(string key) => this[key] is { } node ? AsNumber(node, key) : null;

    internal double[]? Numbers(string key) => (this[key] as JsonArray)?.Select(node => AsNumber(node, key)).ToArray();

    internal string? Word(string key) => this[key]?.ToString();

    internal bool Flag(string key) => Word(key) == "true";

    internal T Choice<T>(string key)
        where T : struct, Enum => Word(key) is { } word ? Names.Parse<T>(word, key) : default;

    internal Case Case(bool forGrading = false)
    {
        string json = this["case"]!.ToJsonString();
        var problem = forGrading ? CaseFile.FromJsonForGrading(json) : CaseFile.FromJson(json);
        return problem with { Wall = WithFunction(problem.Wall, problem.Domain.Geometry) };
    }

    internal Wall Wall(Grid grid) =>
        WithFunction(CaseFile.WallFromJson(this["wall"]!.ToJsonString(), grid.ToDomain()), grid.Geometry);

    /// <summary>An array as a field, on the grid that the keys "spacing" and "geometry" describe.</summary>
    internal Field FieldAt(string key)
    {
        var (values, shape) = ArrayAt(this[key]!);
        var geometry =
            shape.Length == 3 && Choice<Geometry>("geometry") == Geometry.Planar
                ? Geometry.ThreeD
                : Choice<Geometry>("geometry");
        return new Field(Grid.OfArray(shape, Number("spacing") ?? 0, geometry), values);
    }

    private Wall WithFunction(Wall wall, Geometry geometry) =>
        Angle is not { } angle ? wall
        : geometry == Geometry.ThreeD ? wall with { AngleFunction3D = angle }
        : wall with { AngleFunction = x => angle(x, 0) };
}
