using System.Text.RegularExpressions;
using WettingReference.Shapes;

namespace WettingReference.Import.Text;

/// <summary>A dump of Surface Evolver's linear model: its edges for a string, and its faces for a soap film.</summary>
internal static partial class EvolverDump
{
    public static bool Recognises(string text) =>
        text.Contains("edges", StringComparison.OrdinalIgnoreCase) && Sections().Count(text) >= 2;

    public static List<Triangle> Read(string text, string name)
    {
        // A vertex on a parametric boundary lists its parameters, and has its coordinates in a comment after them.
        text = BoundaryVertex().Replace(text, "$1 $2 ");

        // Comments go, and a backslash joins a line to the next. Both keep the number of lines, for the messages.
        text = Comment().Replace(text, comment => new string('\n', comment.ValueSpan.Count('\n')));
        InputException.Unless(
            !HigherOrder().IsMatch(text),
            $"{name} has quadratic or Lagrange elements. In Evolver, give the command 'linear' and dump again."
        );
        var (vertices, edges, faces) = (
            new Dictionary<double, Point3>(),
            new Dictionary<double, (Point3 From, Point3 To)>(),
            new List<Triangle>()
        );
        string section = "";
        string[] lines = text.Split('\n');
        for (int index = 0; index < lines.Length && section is not ("bodies" or "read"); index++)
        {
            string line = lines[index].Trim();
            int lineNumber = index + 1;
            while (line.EndsWith('\\') && index + 1 < lines.Length && line.Length < 100_000)
            {
                line = line[..^1] + " " + lines[++index].Trim();
            }

            section = Sections().IsMatch(line) ? line.ToLowerInvariant() : section;
            double[] numbers =
            [
                .. line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                    .Select(word => NumberText.TryNumber(word, out double number) ? number : (double?)null)
                    .TakeWhile(number => number is not null)
                    .OfType<double>(),
            ];
            T Known<T>(Dictionary<double, T> table, double id) =>
                table.TryGetValue(id, out var found)
                    ? found
                    : throw InputException.Because(
                        $"{name}, line {lineNumber}: it refers to element {id}, which the dump lacks. Dump it again."
                    );
            switch (section, numbers)
            {
                case (_, []) or ("" or "bodies" or "read", _):
                    break;
                case ("vertices", [var id, var x, var y, ..]):
                    vertices[id] = new Point3(x, y, numbers.ElementAtOrDefault(3));
                    break;
                case ("edges", [var id, var from, var to, ..]):
                    edges[id] = (Known(vertices, from), Known(vertices, to));
                    break;
                case ("faces", [_, _, ..]):
                    Point3[] corners =
                    [
                        .. numbers[1..].Select(id => id > 0 ? Known(edges, id).From : Known(edges, -id).To),
                    ];
                    for (int k = 2; k < corners.Length; k++)
                    {
                        faces.Add(new Triangle(corners[0], corners[k - 1], corners[k]));
                    }

                    break;
                default:
                    throw InputException.Because(
                        $"{name}, line {lineNumber}: '{InputException.Excerpt(line)}' has too few numbers for the list of {section}."
                    );
            }
        }

        return StringModel().IsMatch(text)
            ? [.. edges.Values.Select(edge => new Triangle(edge.From, edge.To, edge.To))]
            : faces;
    }

    [GeneratedRegex(
        @"^[ \t]*(vertices|edges|faces|bodies|read)[ \t]*(/\*.*\*/[ \t]*)?$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Sections();

    [GeneratedRegex(
        @"^([ \t]*\d+)[-+.\deE \t]{1,200}boundary[ \t]+\w+[ \t]*/\*[ \t]*\(([-+.\deE \t]{1,200})\)[ \t]*\*/",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex BoundaryVertex();

    [GeneratedRegex(@"/\*[\s\S]{0,2000}?\*/|//.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[ \t]*string[ \t]*$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex StringModel();

    [GeneratedRegex(@"^[ \t]*(quadratic|lagrange)[ \t]*$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex HigherOrder();
}
