using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference.Import.Text;

/// <summary>Tecplot's text format: the names of the variables, and then zones, each with a header and its numbers.</summary>
/// <remarks>
/// A zone is a block of I × J × K points, or N points and E elements. Its numbers go point by point, or variable by
/// variable (BLOCK), and then some variables may lie on the cells.
/// </remarks>
internal static partial class Tecplot
{
    public static bool Recognises(string start) => Variables().IsMatch(start) && ZoneStart().IsMatch(start);

    public static List<Frame> Frames(string text)
    {
        text = Comment().Replace(text, "");
        var starts = ZoneStart().Matches(text).Select(match => match.Index).Append(text.Length).ToList();
        Match variables = Variables().Match(text[..starts[0]]);
        string list = OtherRecord().Split(text[(variables.Index + variables.Length)..starts[0]])[0];
        string[] names = [.. Name().Matches(list).Select(match => match.Value.Trim('"', '\'').Trim())];
        InputException.Unless(names.Length >= 2, $"It is Tecplot text, but names under two variables. Write it again.");

        var zones = new List<Dataset>();
        var earlier = new double[names.Length][];
        for (int k = 0; k + 1 < starts.Count; k++)
        {
            zones.Add(Zone(text[starts[k]..starts[k + 1]], names, earlier, zones.LastOrDefault()));
        }

        // Zones of one time are blocks. So are zones with no time, unless they all start at one place, as frames do.
        bool repeated = zones.TrueForAll(zone =>
            zone.Time is null && zone.PointCount == zones[0].PointCount && zone.PointAt(0) == zones[0].PointAt(0)
        );
        return
        [
            .. zones
                .Index()
                .GroupBy(zone => repeated ? zone.Index : zone.Item.Time, zone => zone.Item)
                .Select(blocks => new Frame(blocks.First().Time, () => Blocks.Join("Tecplot text", [.. blocks]))),
        ];
    }

    private static Dataset Zone(string text, string[] names, double[][] values, Dataset? before)
    {
        int dataStart = FirstNumbers().Match(text) is { Success: true } first ? first.Index : text.Length;
        var header = new Dictionary<string, string>();
        foreach (Match entry in HeaderEntry().Matches(text[..Math.Min(dataStart, 10_000)]))
        {
            header[entry.Groups[1].Value.ToUpperInvariant()] = entry.Groups[2].Value.ToUpperInvariant();
        }

        string Word(params string[] keys) => keys.Select(header.GetValueOrDefault).OfType<string>().FirstOrDefault("");
        double? Number(params string[] keys) => NumberText.TryNumber(Word(keys), out double number) ? number : null;
        double[] numbers = Numbers(text[dataStart..]);
        int elements = Limits.Count(Number("E", "ELEMENTS") ?? 0);
        int[] counts =
        [
            (int)(Number("I", "N", "NODES") ?? numbers.Length / names.Length),
            (int)(Number("J") ?? 1),
            (int)(Number("K") ?? 1),
        ];
        int points = Limits.Count(counts);
        int cells = elements > 0 ? elements : counts.Aggregate(1, (product, count) => product * Math.Max(1, count - 1));
        HashSet<int> onCells = Listed(CellCentred().Matches(Word("VARLOCATION")));
        HashSet<int> shared = Listed(Brackets().Matches(Word("VARSHARELIST")));
        int[] own =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(variable => !shared.Contains(variable) || values[variable] is null),
        ];

        // BLOCK is the default where the zone's type is named, as only the newer format does.
        string packing = Word("DATAPACKING", "F");
        bool block =
            packing.EndsWith("BLOCK", StringComparison.Ordinal)
            || (packing == "" && (onCells.Count > 0 || Word("ZONETYPE") != ""));
        int used = 0;
        foreach (var (place, variable) in own.Index())
        {
            int count = onCells.Contains(variable) ? cells : points;
            InputException.Unless(
                (block ? (long)used + count : (long)own.Length * points) <= numbers.Length,
                $"A zone has fewer numbers than its header promises. Write the file again."
            );
            values[variable] = block
                ? numbers[used..(used + count)]
                : [.. Enumerable.Range(0, points).Select(point => numbers[(point * own.Length) + place])];
            used += count;
        }

        int[] axes = Coordinates(
            names,
            counts[2] > 1 || Word("ZONETYPE", "ET") is "FETETRAHEDRON" or "TETRAHEDRON" or "FEBRICK" or "BRICK"
        );
        InputException.Unless(
            Array.TrueForAll(axes, axis => values[axis].Length == points),
            $"A zone's coordinates do not fit its size. Write the file again."
        );
        Point3[] places =
        [
            .. Enumerable
                .Range(0, points)
                .Select(k => new Point3(
                    values[axes[0]][k],
                    values[axes[1]][k],
                    axes.Length > 2 ? values[axes[2]][k] : 0
                )),
        ];
        Dataset zone = counts[1] > 1 ? Dataset.Structured("", counts, places) : new Dataset("") { Points = places };
        if (elements > 0)
        {
            zone = zone with
            {
                Cells =
                    Word("CONNECTIVITYSHAREZONE") != "" && before is not null
                        ? before.Cells
                        : Elements(numbers[used..], elements, Word("ZONETYPE", "ET")),
            };
        }

        double[][] kept = [.. values];
        return zone with
        {
            Time = Number("SOLUTIONTIME"),
            Arrays =
            [
                .. Enumerable
                    .Range(0, names.Length)
                    .Except(axes)
                    .Select(variable => new DataArray(names[variable], onCells.Contains(variable), () =>
                        kept[variable]
                    )),
            ],
        };
    }

    // The variables called x, y and z, or else the first ones.
    private static int[] Coordinates(string[] names, bool isSolid)
    {
        int[] named =
        [
            .. "XYZ"
                .Select(axis =>
                    Array.FindIndex(names, name =>
                        name.ToUpperInvariant()
                            .Replace("COORDINATE", "", StringComparison.Ordinal)
                            .Split(' ', '(', '[', '/')[0] == axis.ToString()
                    )
                )
                .Where(index => index >= 0),
        ];
        return named.Length >= 2 ? named : [.. Enumerable.Range(0, isSolid ? Math.Min(3, names.Length) : 2)];
    }

    private static CellList Elements(double[] numbers, int count, string type)
    {
        int corners = numbers.Length / count;
        InputException.Unless(
            corners is 2 or 3 or 4 or 8 && !type.Contains("POLY", StringComparison.Ordinal),
            $"A zone's elements are cut short, or are polygons or polyhedra, which are not read. Save it as VTK."
        );
        int dimension = corners == 8 || type.Contains("TETRA", StringComparison.Ordinal) ? 3 : Math.Min(2, corners - 1);
        int[] indices = CellList.Indices(numbers);
        var cells = new CellList();
        for (int k = 0; k < count; k++)
        {
            cells.Add(dimension, indices.AsSpan(k * corners, corners), shift: -1);
        }

        return cells;
    }

    // "3*0.5" is 0.5 three times.
    private static double[] Numbers(string text)
    {
        var scanner = new Scanner(
            Encoding.UTF8.GetBytes(OtherRecord().Split(text, 2)[0].Replace("*", " * ", StringComparison.Ordinal)),
            blanks: ","
        );
        var numbers = new List<double>();
        while (scanner.Next != '\0')
        {
            double number = scanner.Number();
            double times = 1;
            if (scanner.Next == '*')
            {
                scanner.Position++;
                times = number >= 0 ? number : throw scanner.Damaged($"a count is negative");
                number = scanner.Number();
            }

            if (numbers.Count + times > 2 * Limits.Values)
            {
                Limits.Count(numbers.Count + times);
            }

            for (int k = 0; k < times; k++)
            {
                numbers.Add(number);
            }
        }

        return [.. numbers];
    }

    // The variables in lists such as [3-5,7], counted from 0.
    private static HashSet<int> Listed(MatchCollection lists)
    {
        var listed = new HashSet<int>();
        foreach (string range in lists.SelectMany(list => list.Groups[1].Value.Split(',')))
        {
            double[] ends = Scanner.NumbersIn(range.Replace('-', ' '));
            listed.UnionWith(
                Enumerable.Range(0, 1000).Where(k => ends.Length > 0 && ends[0] <= k + 1 && k + 1 <= ends[^1])
            );
        }

        return listed;
    }

    [GeneratedRegex(
        @"^[ \t]*(TITLE[ \t]*=[ \t]*""[^""\n]*""[ \t,]*)?VARIABLES[ \t]*=",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Variables();

    [GeneratedRegex(@"^[ \t]*ZONE\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex ZoneStart();

    [GeneratedRegex(
        @"^[ \t]*(?:DATASETAUXDATA|VARAUXDATA|TEXT|GEOMETRY|TITLE|VARIABLES)\b",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherRecord();

    [GeneratedRegex(@"^[ \t]*#.*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"""[^""]*""|'[^']*'|[^\s,""']+")]
    private static partial Regex Name();

    [GeneratedRegex(@"^[ \t]*[-+.\d]", RegexOptions.Multiline)]
    private static partial Regex FirstNumbers();

    [GeneratedRegex(@"\b(\w+)\s*=\s*(""[^""]*""|\([^)]*\)|[^\s,]+)")]
    private static partial Regex HeaderEntry();

    [GeneratedRegex(@"\[([-\d, ]*)\]\s*=\s*CELLCENTERED")]
    private static partial Regex CellCentred();

    [GeneratedRegex(@"\[([-\d, ]*)\]")]
    private static partial Regex Brackets();
}
