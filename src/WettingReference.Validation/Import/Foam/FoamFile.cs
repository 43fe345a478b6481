using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference.Import.Foam;

/// <summary>One of OpenFOAM's files: a header in braces, and then lists, each a count and its items in brackets.</summary>
/// <remarks>In a binary file the items are raw bytes, whose widths and order the header gives under "arch".</remarks>
internal sealed partial class FoamFile
{
    private readonly Scanner scanner;
    private readonly bool binary;
    private readonly NumberType label;
    private readonly NumberType scalar;

    public FoamFile(byte[] bytes)
    {
        Match header = Header().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 4000)));
        InputException.Unless(header.Success, $"One of its files has no FoamFile header. Write the case again.");
        string arch = header.Value;
        bool bigEndian = arch.Contains("MSB", StringComparison.Ordinal);
        binary = Entry(header.Value, "format") == "binary";
        Class = Entry(header.Value, "class");
        label = new NumberType('i', arch.Contains("label=64", StringComparison.Ordinal) ? 8 : 4, bigEndian);
        scalar = new NumberType('f', arch.Contains("scalar=32", StringComparison.Ordinal) ? 4 : 8, bigEndian);
        scanner = new Scanner(bytes, blanks: "(){};") { Position = header.Index + header.Length };
    }

    public string Class { get; }

    public int[] Labels() => CellList.Indices(List(label, 1));

    public Point3[] Points() => Dataset.PointsOf(List(scalar, 3), 3);

    /// <summary>The faces. The compact form is a list of where each starts and a list of all their points.</summary>
    public (int[] Starts, int[] Corners) Faces()
    {
        if (Class == "faceCompactList")
        {
            return (Labels(), Labels());
        }

        int count = Count();
        Limits.Cells(count / 4);
        var starts = new List<int> { 0 };
        var corners = new List<int>();
        for (int face = 0; face < count; face++)
        {
            corners.AddRange(Labels());
            starts.Add(corners.Count);
        }

        return ([.. starts], [.. corners]);
    }

    /// <summary>A field's value in each cell.</summary>
    public double[] InternalField(int cells)
    {
        int start = scanner.Rest.IndexOf("internalField"u8);
        scanner.Position += start >= 0 ? start : throw scanner.Damaged($"internalField is missing");
        scanner.Word();
        if (scanner.Takes("uniform"))
        {
            return [.. Enumerable.Repeat(scanner.Number(), cells)];
        }

        scanner.Takes("nonuniform");
        scanner.Takes("List<scalar>");
        return List(scalar, 1);
    }

    /// <summary>The patches of a boundary file: each has a run of the mesh's faces.</summary>
    public IEnumerable<(string Name, string Type, int Start, int Count)> Patches()
    {
        static int Number(string text, string key) =>
            NumberText.TryNumber(Entry(text, key), out double value) ? (int)value : 0;
        return Patch()
            .Matches(Encoding.UTF8.GetString(scanner.Rest))
            .Select(patch =>
                (
                    patch.Groups[1].Value,
                    Entry(patch.Value, "type"),
                    Number(patch.Value, "startFace"),
                    Number(patch.Value, "nFaces")
                )
            );
    }

    private static string Entry(string dictionary, string key) =>
        Entries().Matches(dictionary).FirstOrDefault(entry => entry.Groups[1].Value == key)?.Groups[2].Value ?? "";

    [GeneratedRegex(@"FoamFile\s*\{[^}]*\}")]
    private static partial Regex Header();

    [GeneratedRegex(@"([^\s{}()]+)\s*\{[^{}]*\}", RegexOptions.NonBacktracking)]
    private static partial Regex Patch();

    [GeneratedRegex(@"\b(\w{1,40})\s+([\w.]{1,80})\s*;")]
    private static partial Regex Entries();

    private int Count()
    {
        while (scanner.Next == '/')
        {
            scanner.Line();
        }

        return scanner.Count();
    }

    private double[] List(NumberType type, int width)
    {
        int count = Count();
        int bracket = scanner.Rest.IndexOfAny("({"u8);
        if (count == 0 || bracket < 0)
        {
            return count == 0 ? [] : throw scanner.Damaged($"a list is missing");
        }

        // N{value} is that value N times.
        bool repeated = scanner.Rest[bracket] == '{';
        scanner.Position += bracket + 1;
        if (repeated)
        {
            return [.. Enumerable.Repeat(scanner.Number(), Limits.Count(count))];
        }

        return binary ? scanner.Block((long)count * width, type)() : scanner.Numbers((long)count * width);
    }
}
