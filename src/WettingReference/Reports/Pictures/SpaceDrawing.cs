using System.Text;
using OxyPlot;

namespace WettingReference.Reports.Pictures;

/// <summary>A drawing of things in space as SVG, seen from above and to one side. What is added later covers the rest.</summary>
/// <remarks>OxyPlot has no 3D view, and as its annotations a drop's many thousand facets would be slow and large.</remarks>
internal sealed class SpaceDrawing
{
    private const double Width = 720;
    private const double Margin = 56;
    private const double KeyWidth = 116;
    private const double KeyHeight = 20;
    private const int KeysInARow = 6;

    private readonly StringBuilder elements = new();
    private readonly Interval across;
    private readonly Interval upward;
    private readonly double scale;
    private readonly double top;

    /// <param name="extent">Points that must all be in the picture.</param>
    /// <param name="keys">The legend, which stands above them.</param>
    public SpaceDrawing(IReadOnlyList<Point3> extent, IReadOnlyList<(string Title, OxyColor Color)> keys)
    {
        across = Interval.Around(extent.Select(Right.Dot));
        upward = Interval.Around(extent.Select(Up.Dot));
        scale = (Width - (2 * Margin)) / across.Length;
        top = 30 + (KeyHeight * Math.Ceiling(keys.Count / (double)KeysInARow));
        foreach (var (k, key) in keys.Index())
        {
            var corner = new Point(12 + (KeyWidth * (k % KeysInARow)), 10 + (KeyHeight * (k / KeysInARow)));
            Add($"<rect x=\"{corner.X}\" y=\"{corner.Y}\" width=\"16\" height=\"12\" fill=\"{Hex(key.Color)}\"/>");
            Text(corner + new Point(21, 6), key.Title, "start");
        }
    }

    public static Point3 ToEye { get; } = new Point3(0.55, -0.85, 0.6).Unit();

    public static Point3 Right { get; } = new Point3(0, 0, 1).Cross(ToEye).Unit();

    public static Point3 Up { get; } = ToEye.Cross(Right);

    /// <summary>It is outlined in its own colour, which hides the seams between neighbours.</summary>
    public void Polygon(Point3[] corners, OxyColor color)
    {
        string points = string.Join(' ', corners.Select(corner => Words(Place(corner))));
        Add($"<polygon points=\"{points}\" fill=\"{Hex(color)}\" stroke=\"{Hex(color)}\"/>");
    }

    /// <summary>A ruler from 0 to a length, with its numbers and its name on one side.</summary>
    /// <param name="start">Where its 0 is.</param>
    /// <param name="along">From there to its end.</param>
    /// <param name="name">The name of the coordinate.</param>
    /// <param name="outward">The unit vector toward the numbers, on the page, where y runs down.</param>
    public void Ruler(Point3 start, Point3 along, string name, Point outward)
    {
        Line(Place(start), Place(start + along));

        // Marks are 1, 2 or 5 times a power of ten apart, and leave room for their numbers.
        double pixels = (Place(start + along) - Place(start)).Length;
        double least = along.Length * 36 / pixels;
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * new[] { 1.0, 2, 5, 10 }.First(factor => factor * power >= least);
        for (int k = 1; k * step < 1.001 * along.Length; k++)
        {
            Point mark = Place(start + (k * step * along.Unit()));
            Line(mark, mark + (5 * outward));
            Text(mark + (22 * outward), Invariant($"{k * step:G4}"), "middle");
        }

        bool isUpright = along.Z > 0;
        Point place = isUpright
            ? Place(start + along) - new Point(0, 16)
            : Place(start + (0.5 * along)) + (48 * outward);
        Text(place, name, "middle");
    }

    /// <summary>An arrow in the upper right corner, which the view leaves empty, pointing the way of gravity.</summary>
    public void ShowDown(Point3 down)
    {
        var middle = new Point(Width - 50, top + 20);
        Point way = Place(down) - Place(default);
        way = 1 / way.Length * way;
        var sideways = new Point(-way.Y, way.X);
        Point tip = middle + (18 * way);
        Line(middle - (18 * way), tip);
        Line(tip, tip - (9 * way) + (4 * sideways));
        Line(tip, tip - (9 * way) - (4 * sideways));
        Text(middle + new Point(0, 30), "gravity", "middle");
    }

    public string ToSvg()
    {
        double height = Math.Ceiling(top + (scale * upward.Length) + 30);
        return Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} {height}\">\n"
            )
            + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
            + "<g stroke-width=\"0.7\" stroke-linejoin=\"round\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n"
            + elements
            + "</g></svg>\n";
    }

    private static string Hex(OxyColor color) => Invariant($"#{color.ToUint() & 0xFFFFFF:x6}");

    private static string Words(Point place) => Invariant($"{place.X:F1},{place.Y:F1}");

    private Point Place(Point3 point) =>
        new(Margin + (scale * (Right.Dot(point) - across.Min)), top + (scale * (upward.Max - Up.Dot(point))));

    private void Line(Point from, Point to) =>
        Add($"<polyline points=\"{Words(from)} {Words(to)}\" stroke=\"black\" stroke-width=\"1.2\"/>");

    private void Text(Point place, string text, string anchor) =>
        Add(
            $"<text x=\"{place.X:F1}\" y=\"{place.Y + 4.5:F1}\" text-anchor=\"{anchor}\">{Markup.Escaped(text)}</text>"
        );

    private void Add(FormattableString element) => elements.Append(Invariant(element)).Append('\n');
}
