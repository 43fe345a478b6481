using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Grading.Solids;

/// <summary>The errors of a specimen on a solid besides its distance. Those that the data do not tell are NaN.</summary>
/// <param name="Volume">Of its volume.</param>
/// <param name="Energy">Of its energy.</param>
/// <param name="Advance">How far its contact points have spread along the solid, on average.</param>
/// <param name="Angle">Of its angle against the solid's tangent, in degrees, on average over the contact points.</param>
internal sealed record SectionErrors(double Volume, double Energy, double Advance, double Angle)
{
    public static SectionErrors Unknown { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN);
}

/// <summary>Measures a specimen on a solid of any shape, in the plane section in which its reference is a curve.</summary>
/// <remarks>
/// Each measure is taken twice in the same way: of the specimen's points, and of their feet on the reference. Our chords
/// and fits then err alike on both, and the difference is the specimen's own error.
/// </remarks>
internal sealed class SectionSurvey(ReferenceSection section, Reference reference, Case problem, double spacing)
{
    public SectionErrors Of(Specimen specimen)
    {
        BoundaryIntegrals change = default;
        var ends = new List<ContactError>();
        List<Station>[] stations = StationsOf(specimen);
        for (int curve = 0; curve < stations.Length; curve++)
        {
            Point[] outline = section.Outlines[curve];
            if (stations[curve].Count < 4)
            {
                return SectionErrors.Unknown;
            }

            var fit = new ContactFit(section, outline, stations[curve], spacing, problem.Liquid.Gravity);
            ContactError first = fit.At(isStart: true);
            ContactError last = fit.At(isStart: false);
            ends.AddRange([first, last]);

            // Points that scatter, as those of a surface do in its section, are averaged over stretches of half a cell.
            double length = outline.Zip(outline.Skip(1), (from, to) => (to - from).Length).Sum();
            var stretches = stations[curve]
                .GroupBy(station => (int)(station.Place * length / (0.5 * spacing)))
                .ToList();
            Point Mean(IEnumerable<Point> points) =>
                Statistics.Mean([.. points.Select(point => point.InSpace)]).InPlane;
            change += Integrals([
                first.Own,
                .. stretches.Select(some => Mean(some.Select(station => station.At))),
                last.Own,
            ]);
            change +=
                -1
                * Integrals([
                    first.Exact,
                    .. stretches.Select(some => Mean(some.Select(station => station.Foot))),
                    last.Exact,
                ]);
            change += first.Wetted + last.Wetted;
        }

        // Where the solids have different angles, it is the one that is furthest off that counts.
        IEnumerable<ContactError> contacts = ends.Where(end => end.IsOnSolid)
            .GroupBy(end => end.Young)
            .MaxBy(same => Math.Abs(same.Average(end => end.Angle)))
            ?? Enumerable.Empty<ContactError>();
        double energy = change.Area - change.Cosine + (problem.Liquid.Gravity * change.HeightMoment);
        return new SectionErrors(
            section.Breadth * change.Volume,
            section.Breadth * energy,
            contacts.Select(contact => contact.Advance).DefaultIfEmpty(double.NaN).Average(),
            contacts.Select(contact => contact.Angle).DefaultIfEmpty(double.NaN).Average()
        );
    }

    // Points whose mean is that over the element, for a quadratic: Gauss's two on a segment, and a facet's three midpoints.
    private static Point3[] Nodes(Triangle element)
    {
        var (a, b, c) = element;
        if (element.IsFacet)
        {
            return [0.5 * (a + b), 0.5 * (b + c), 0.5 * (c + a)];
        }

        double gauss = 0.5 - (0.5 / Math.Sqrt(3));
        return element.IsPoint ? [a] : [a + (gauss * (b - a)), b + (gauss * (a - b))];
    }

    // For each outline, the specimen's points that are nearest to it, in order along it.
    private List<Station>[] StationsOf(Specimen specimen)
    {
        var chords = new List<(int Curve, int Index)>();
        foreach (var (curve, outline) in section.Outlines.Index())
        {
            chords.AddRange(Enumerable.Range(0, outline.Length - 1).Select(index => (curve, index)));
        }

        Point Corner((int Curve, int Index) chord, int offset) => section.Outlines[chord.Curve][chord.Index + offset];
        var tree = new BoxTree([.. chords.Select(chord => Triangle.Segment(Corner(chord, 0), Corner(chord, 1)))]);
        List<Station>[] stations = [.. section.Outlines.Select(_ => new List<Station>())];
        foreach (Point3 point in Statistics.Sample(specimen.Elements, 10_000).SelectMany(Nodes))
        {
            Point at = section.Flatten(point);
            var chord = chords[tree.Nearest(at.InSpace).Index];
            Point along = Corner(chord, 1) - Corner(chord, 0);
            double share = (at - Corner(chord, 0)).Dot(along) / along.Dot(along);
            double place = (chord.Index + share) / (section.Outlines[chord.Curve].Length - 1);

            // The liquid is on the left. A point far beyond an end has that end as its foot.
            Point foot = at - (reference.Smooth(point) * along.Unit().Left);
            Point onChord = Corner(chord, 0) + (Math.Clamp(share, 0, 1) * along);
            foot = (foot - onChord).Length < 0.1 * spacing ? foot : onChord;
            stations[chord.Curve].Add(new Station(at, foot, place, reference.Clearance(point)));
        }

        Array.ForEach(stations, list => list.Sort((one, other) => one.Place.CompareTo(other.Place)));
        return stations;
    }

    // By Green's theorem a side adds −∫ y w dx to the volume and −∫ (y²/2) w dx to its moment, with w = 1 or 2πx.
    // Simpson's rule is exact for both.
    private BoundaryIntegrals Integrals(Point[] path)
    {
        BoundaryIntegrals sum = default;
        foreach (var (a, b) in path.Zip(path.Skip(1)))
        {
            foreach (var (point, weight) in new[] { (a, 1.0 / 6), (0.5 * (a + b), 4.0 / 6), (b, 1.0 / 6) })
            {
                double column = (a.X - b.X) * point.Y;
                double girth = section.IsRound ? 2 * Math.PI * point.X : 1;
                sum += weight * girth * new BoundaryIntegrals(column, column * point.Y / 2, (b - a).Length, 0);
            }
        }

        return sum;
    }
}

/// <summary>A point of a specimen, in the section.</summary>
/// <param name="At">The point.</param>
/// <param name="Foot">The nearest point of the reference.</param>
/// <param name="Place">Where that lies along its outline, from 0 to 1.</param>
/// <param name="Clearance">The point's distance from the solid.</param>
internal readonly record struct Station(Point At, Point Foot, double Place, double Clearance);
