namespace WettingReference;

/// <summary>Joins a specimen's points or segments into curves, whatever order they came in, and measures them.</summary>
/// <remarks>
/// Each element is given the place of its nearest point along the reference, and sorted by that. Bare points are then
/// joined by chords, unless they lie unusually far apart: that is a hole. An end that stops within a cell or so of the
/// wall or the axis, as the contour of cell centres does, is carried on to it.
/// </remarks>
internal static class PlaneSurvey
{
    public static Survey Of(Specimen specimen, Reference reference, Case problem, double error)
    {
        bool bare = specimen.IsPoints,
            partial = false;
        double size = Defaults.Radius(problem.Domain.Geometry, reference.Measures.Volume),
            length = 0,
            count = 0;
        var (cover, chains) = (bare ? [] : specimen.Elements.ToList(), new List<List<Point>>());
        foreach (var (outline, sorted) in reference.Outlines.Zip(SortAlong(specimen, reference)))
        {
            bool closed = (outline[0] - outline[^1]).Length < 1e-9 * size;
            if (sorted.Count < 2)
            {
                partial = true;
                continue;
            }

            // Segments that do not quite meet, as those of a VOF code, are welded half way.
            var gaps = sorted
                .Zip(closed ? [.. sorted.Skip(1), sorted[0]] : sorted.Skip(1), (one, next) =>
                    (From: one.To, To: next.From)
                )
                .ToList();
            List<Point> chain = bare
                ? [.. sorted.Select(element => element.From)]
                :
                [
                    sorted[0].From,
                    .. gaps.Select(gap => 0.5 * (gap.From + gap.To)),
                    .. closed ? [] : new[] { sorted[^1].To },
                ];
            chain.AddRange(closed ? [chain[0]] : []);
            double[] links = [.. (bare ? gaps : sorted).Select(link => (link.To - link.From).Length)];
            double typical = Survey.Typical(links);
            (length, count) = (length + links.Sum(), count + links.Length);
            foreach (var (k, gap) in gaps.Index())
            {
                double beside = Math.Max(links.ElementAtOrDefault(k - 1), links.ElementAtOrDefault(k + 1));
                bool hole =
                    (gap.To - gap.From).Length
                    > (bare ? Math.Min(Math.Max(6 * typical, 3 * beside), 1.2 * size) : typical) + (2 * error);
                partial |= hole;
                cover.AddRange(
                    bare ? [Triangle.Segment(gap.From, hole ? gap.From : gap.To), Triangle.At(gap.To.InSpace)] : []
                );
            }

            foreach (bool atStart in closed ? [] : new[] { true, false })
            {
                Point end = chain[atStart ? 0 : ^1],
                    target = outline[atStart ? 0 : ^1],
                    heading = (target - outline[atStart ? 1 : ^2]).Unit();
                double toGo = (target - end).Dot(heading);
                double allowed = Math.Min(
                    1.5
                        * Math.Max(
                            Math.Max(typical, links[atStart ? 0 : ^1]),
                            (specimen.Spacing ?? 0) / Math.Max(0.2, Math.Abs(heading.Y))
                        ),
                    0.6 * size
                );
                double reach = target.Y < 1e-9 * size ? -end.Y / heading.Y : -end.X / heading.X;
                partial |= Math.Min(toGo, reach) > allowed + (2 * error);
                if (reach > 0 && reach <= allowed)
                {
                    chain.Insert(atStart ? 0 : chain.Count, end + (reach * heading));
                    cover.Add(Triangle.Segment(end, end + (reach * heading)));
                }
            }

            chains.Add(chain);
        }

        // A chord strays furthest from the curve in its middle, which the reference's samples could miss.
        var tree = new BoxTree(cover.Count > 0 ? [.. cover] : specimen.Elements);
        double reverse = reference
            .Samples.Select(sample => tree.Nearest(sample).Distance)
            .Concat(
                bare && cover.Count < 8 * reference.Samples.Length
                    ? cover.Select(link => Math.Abs(reference.Distance(0.5 * (link.A + link.B))))
                    : []
            )
            .Max();
        return new Survey(Measure(chains, problem), count > 0 ? length / count : size, reverse, partial);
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
            wetted.Count > 0 ? [new Interval(wetted.Min(part => part.Min), wetted.Max(part => part.Max))] : [],
            grid.Geometry == Geometry.Planar ? area / 2 : Math.Sqrt(area / Math.PI)
        );
    }
}
