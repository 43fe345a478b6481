using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>Joins a specimen's points or segments into curves, whatever order they came in, and measures them.</summary>
/// <remarks>
/// Each element is given the place of its nearest point along the reference, and sorted by that. Bare points are then
/// joined by chords, unless they lie unusually far apart: that is a hole. An end that stops within a cell or so of the
/// wall or the axis, as the contour of cell centres does, is carried on to it.
/// </remarks>
internal sealed class PlaneSurvey
{
    private readonly Specimen specimen;
    private readonly Reference reference;
    private readonly bool bare;

    // The drop's radius, and how far apart two elements may be merely because each is off the reference.
    private readonly double radius,
        slack;

    // The segments that stand for the specimen, when the distance to it is measured.
    private readonly List<Triangle> cover;
    private readonly List<double> lengths = [];
    private bool partial;

    private PlaneSurvey(Specimen specimen, Reference reference, double radius, double error)
    {
        this.reference = reference;
        (this.specimen, bare, this.radius, slack) = (specimen, specimen.IsPoints, radius, 2 * error);
        cover = bare ? [] : [.. specimen.Elements];
    }

    public static Survey Of(Specimen specimen, Reference reference, Case problem, double error)
    {
        var survey = new PlaneSurvey(specimen, reference, reference.Radius(problem), error);
        var chains = new List<List<Point>>();
        foreach (var (outline, elements) in reference.Outlines.Zip(SortAlong(specimen, reference)))
        {
            if (elements.Count >= 2)
            {
                chains.Add(survey.Join(elements, outline));
            }
        }

        return new Survey(
            Measure(chains, problem),
            survey.lengths.DefaultIfEmpty(survey.radius).Average(),
            survey.DistanceFromReference(),
            survey.partial || chains.Count < reference.Outlines.Count
        );
    }

    // One curve through some elements, which lie in order along an outline.
    private List<Point> Join(List<(Point From, Point To)> elements, Point[] outline)
    {
        bool closed = (outline[0] - outline[^1]).Length < 1e-9 * radius;
        var gaps = elements
            .Zip(elements.Skip(1).Append(elements[0]), (one, next) => (From: one.To, To: next.From))
            .SkipLast(closed ? 0 : 1)
            .ToList();
        double[] links = [.. (bare ? gaps : elements).Select(link => (link.To - link.From).Length)];
        lengths.AddRange(links);
        double typical = Survey.Typical(links);
        Bridge(gaps, links, typical);

        // Segments that do not quite meet, as those of a VOF code, are welded half way.
        List<Point> chain = [elements[0].From, .. gaps.Select(gap => bare ? gap.To : 0.5 * (gap.From + gap.To))];
        if (closed)
        {
            chain[0] = chain[^1];
            return chain;
        }

        if (!bare)
        {
            chain.Add(elements[^1].To);
        }

        return
        [
            .. CarryOn(chain[0], outline[0], outline[1], Math.Max(typical, links[0])),
            .. chain,
            .. CarryOn(chain[^1], outline[^1], outline[^2], Math.Max(typical, links[^1])),
        ];
    }

    // Between segments, a gap longer than a typical segment is a hole. Between bare points, a hole is six times the
    // typical gap and three times its neighbours, which allows for uneven spacing; or it is wider than the drop's radius.
    private void Bridge(List<(Point From, Point To)> gaps, double[] links, double typical)
    {
        foreach (var (k, (from, to)) in gaps.Index())
        {
            double beside = Math.Max(links.ElementAtOrDefault(k - 1), links.ElementAtOrDefault(k + 1));
            double widest = bare ? Math.Min(Math.Max(6 * typical, 3 * beside), 1.2 * radius) : typical;
            bool hole = (to - from).Length > widest + slack;
            partial |= hole;
            if (bare)
            {
                cover.AddRange([Triangle.Segment(from, hole ? from : to), Triangle.At(to.InSpace)]);
            }
        }
    }

    /// <summary>The point at which an end meets the wall or the axis, if it stops a little short of that.</summary>
    /// <param name="end">The end of the specimen's curve.</param>
    /// <param name="target">The end of the reference's.</param>
    /// <param name="beforeTarget">The reference's point next to that.</param>
    /// <param name="link">The length of the specimen's links there.</param>
    private Point[] CarryOn(Point end, Point target, Point beforeTarget, double link)
    {
        // It may stop short by one and a half links, or by the way that it takes to fall one and a half cells.
        Point heading = (target - beforeTarget).Unit();
        Point ofSolid = SolidDistance
            .Normal(point => -reference.Clearance(point), (target - (1e-4 * radius * heading)).InSpace, 1e-6 * radius)
            .InPlane;
        double toFallACell = (specimen.Spacing ?? 0) / Math.Max(0.2, Math.Abs(heading.Dot(ofSolid)));
        double allowed = Math.Min(1.5 * Math.Max(link, toFallACell), 0.6 * radius);

        // It ends on the solid's tangent there, or else on the axis or a side of the box.
        Point across = reference.Clearance(target.InSpace) < 1e-9 * radius ? ofSolid : new Point(1, 0);
        double reach = (target - end).Dot(across) / heading.Dot(across);
        partial |= Math.Min((target - end).Dot(heading), reach) > allowed + slack;
        if (!(reach > 0 && reach <= allowed))
        {
            return [];
        }

        cover.Add(Triangle.Segment(end, end + (reach * heading)));
        return [end + (reach * heading)];
    }

    private double DistanceFromReference()
    {
        var tree = new BoxTree(cover.Count > 0 ? [.. cover] : specimen.Elements);
        double distance = reference.Samples.Max(sample => tree.Nearest(sample).Distance);

        // A chord strays furthest from the curve in its middle, which the reference's samples could miss.
        return bare && cover.Count < 8 * reference.Samples.Length
            ? cover.Select(chord => Math.Abs(reference.Distance(0.5 * (chord.A + chord.B)))).Append(distance).Max()
            : distance;
    }

    // For each outline, the elements nearest to it, turned and sorted to run its way. Past an end the place runs on.
    private static List<(Point From, Point To)>[] SortAlong(Specimen specimen, Reference reference)
    {
        var chords = reference
            .Outlines.SelectMany(
                (outline, curve) => outline.Zip(outline.Skip(1), (from, to) => (Curve: curve, From: from, To: to))
            )
            .ToArray();
        var tree = new BoxTree(Array.ConvertAll(chords, chord => Triangle.Segment(chord.From, chord.To)));
        var placed = Array.ConvertAll(specimen.Elements, element =>
        {
            Point a = element.A.InPlane,
                b = element.B.InPlane,
                middle = 0.5 * (a + b);
            int index = tree.Nearest(middle.InSpace).Index;
            var (curve, from, to) = chords[index];
            double along = (middle - from).Dot(to - from) / (to - from).Dot(to - from);
            return (Curve: curve, Place: index + along, Ends: (b - a).Dot(to - from) >= 0 ? (a, b) : (b, a));
        });
        var byCurve = placed
            .OrderBy(element => element.Place)
            .ToLookup(element => element.Curve, element => element.Ends);
        return [.. reference.Outlines.Select((_, curve) => byCurve[curve].ToList())];
    }

    // The formulas of PlaneInterface, for straight sides.
    private static Measures Measure(List<List<Point>> chains, Case problem)
    {
        var grid = problem.Domain.ToGrid();
        double volume = 0,
            energy = 0;
        foreach (var (a, b) in chains.SelectMany(chain => chain.Zip(chain.Skip(1))))
        {
            double Simpson(Func<double, double> ofHeight) =>
                (
                    (grid.Girth(a.X) * ofHeight(a.Y))
                    + (4 * grid.Girth((a.X + b.X) / 2) * ofHeight((a.Y + b.Y) / 2))
                    + (grid.Girth(b.X) * ofHeight(b.Y))
                ) / 6;
            volume += (a.X - b.X) * Simpson(y => y);
            energy +=
                ((b - a).Length * Simpson(_ => 1)) + (problem.Liquid.Gravity * (a.X - b.X) * Simpson(y => y * y / 2));
        }

        // An open chain runs from right to left, or to the axis, over the wall that it wets.
        var wetted = chains
            .Where(chain => chain[0].X > chain[^1].X + (1e-9 * grid.Width))
            .Select(chain => new Interval(chain[^1].X, chain[0].X))
            .ToList();
        double area = wetted.Sum(part => grid.Swept(part.Max) - grid.Swept(part.Min));
        return new Measures(
            volume,
            energy
                - wetted.Sum(part =>
                    problem.Wall.CosineIntegral(
                        new Interval(Math.Clamp(part.Min, 0, grid.Width), Math.Clamp(part.Max, 0, grid.Width)),
                        grid
                    )
                ),
            grid.Geometry == Geometry.Planar ? area / 2 : Math.Sqrt(area / Math.PI)
        );
    }
}
