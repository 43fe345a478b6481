using System.Text.RegularExpressions;

namespace WettingReference.Import.Text;

/// <summary>The xyz format: for each frame the number of atoms, a comment, and a row "element x y z" for each.</summary>
internal static partial class Xyz
{
    public static bool Recognises(string start, string path) =>
        FirstLines().Match(start) is { Success: true } match
        && (char.IsLetter(match.Groups[1].Value[0]) || path.EndsWith(".xyz", StringComparison.OrdinalIgnoreCase));

    public static List<Frame> Frames(string text)
    {
        var frames = new List<Frame>();
        var lines = new TextLines(text);
        while (lines.Next() is { } first)
        {
            int count = lines.Count(first);
            string comment = lines.NextLine() ?? "";
            TextLines rows = lines.Copy();
            frames.Add(
                new Frame(NumberTable.TimeIn(comment), () =>
                    ParticleRows.Read("xyz", rows.Copy(), count, [1, 2, 3], typeColumn: 0) with
                    {
                        Box = BoxIn(comment),
                    }
                )
            );
            lines.Skip(count);
        }

        return frames;
    }

    // The extended format gives the three edges of the box in the comment.
    private static Interval[]? BoxIn(string comment) =>
        Lattice().Match(comment) is { Success: true } match
        && Scanner.NumbersIn(match.Groups[1].Value) is [var x, 0, 0, 0, var y, 0, 0, 0, var z]
            ? [new(0, x), new(0, y), new(0, z)]
            : null;

    [GeneratedRegex(@"\A\d+[ \t]*\n.*\n[ \t]*(\w+)([ \t]+[-+.\d]\S*){3}")]
    private static partial Regex FirstLines();

    [GeneratedRegex(@"Lattice=""([-+.\deE ]*)""")]
    private static partial Regex Lattice();
}
