using WettingReference.Method.Corrected;
using WettingReference.Method.Running;
using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>What a specimen is graded against: a known answer, or failing that a refined run of the corrected scheme.</summary>
/// <param name="Description">What it is, in words.</param>
/// <param name="Distance">The signed distance to its interface. A planar point is (x, height, 0).</param>
/// <param name="Outlines">In the plane, each piece of its interface, with the liquid on the left.</param>
/// <param name="Samples">Points all over its interface.</param>
/// <param name="Measures">Its volume, energy and half-width.</param>
/// <param name="Footprint">The extent of the wall that it wets.</param>
/// <param name="Uncertainty">How far it may be from the truth.</param>
internal sealed record Reference(
    string Description,
    Func<Point3, double> Distance,
    IReadOnlyList<Point[]> Outlines,
    Point3[] Samples,
    Measures Measures,
    IReadOnlyList<Interval> Footprint,
    double Uncertainty
)
{
    // What a computed reference aims at. In motion or in 3D each halving of the cells costs 16 or 8 times the work.
    private const double AccuracyInRadii = 1e-4;
    private const double CostlyAccuracyInRadii = 2e-3;

    /// <summary>A signed distance with no kink beside the contact line, as a code's own field would be.</summary>
    public Func<Point3, double> Smooth { get; init; } = Distance;

    /// <summary>The known answer, if it is one.</summary>
    public KnownAnswer? Answer { get; private init; }

    /// <summary>The case's solids. It is null for drops on the flat wall alone.</summary>
    public SolidBoundary? Solid { get; private init; }

    /// <summary>The number of its connected pieces.</summary>
    public int PieceCount { get; private init; } = 1;

    /// <summary>Each reason not to trust the run that it comes from.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static Reference For(Case problem, CancellationToken cancellation) =>
        (
            KnownAnswer.TryFor(problem) is { DependsOnThePath: false } answer
                ? Exact(answer)
                : Computed(problem, cancellation)
        ).OnTheSolidsOf(problem);

    public static Reference Exact(KnownAnswer answer)
    {
        List<Point[]> outlines = answer.Geometry == Geometry.ThreeD ? [] : answer.Outlines();
        Point3[] samples =
            answer.Geometry == Geometry.ThreeD
                ? [.. answer.Surface().Vertices]
                : [.. outlines.SelectMany(outline => outline).Select(point => point.InSpace)];
        double Distance(Point3 point) =>
            outlines.Count == 0 ? answer.SignedDistance(point) : answer.SignedDistance(point.InPlane);
        var measures = new Measures(answer.Volume, answer.Energy, answer.HalfWidth);
        return new($"the exact {answer.Name}", Distance, outlines, samples, measures, answer.Footprint, 0)
        {
            Smooth = answer.SmoothDistance,
            Answer = answer,
            PieceCount = answer.Shape.Curves.Count,
        };
    }

    public Reference OnTheSolidsOf(Case problem) =>
        problem.HasSolidsOrLayer ? this with { Solid = new SolidBoundary(problem) } : this;

    /// <summary>The same with the flat wall as a solid like any other.</summary>
    public Reference WithItsWall(Case problem) => this with { Solid = Solid ?? new SolidBoundary(problem) };

    /// <summary>The drop's size: the radius of the half disc or the hemisphere of its volume.</summary>
    /// <remarks>A meniscus may stand on any volume, so on solids it is at most the interface's own width.</remarks>
    public double Radius(Case problem)
    {
        double radius = Defaults.Radius(problem.Domain.Geometry, Measures.Volume);
        return Solid is null
            ? radius
            : Math.Min(radius, Interval.Box(Statistics.Sample(Samples, 50)).Max(range => range.Length));
    }

    /// <summary>How far a point is from the wall or the solid.</summary>
    public double Clearance(Point3 point) => Solid is null ? point[Outlines.Count > 0 ? 1 : 2] : -Solid.Depth(point);

    /// <summary>The outward unit normal of the level surface through a point.</summary>
    public Point3 Normal(Point3 at, double step) =>
        new Point3(
            Distance(at - new Point3(step, 0, 0)) - Distance(at + new Point3(step, 0, 0)),
            Distance(at - new Point3(0, step, 0)) - Distance(at + new Point3(0, step, 0)),
            Outlines.Count > 0 ? 0 : Distance(at - new Point3(0, 0, step)) - Distance(at + new Point3(0, 0, step))
        ).Unit();

    // The corrected scheme, refined as solver.accuracy asks, or else to a share of the drop's radius.
    private static Reference Computed(Case problem, CancellationToken cancellation)
    {
        // The case's other settings hold, and its dt if that is the smaller, so that a warning's remedy can be applied.
        SolverSettings given = problem.Solver;
        int cells = problem.Domain.Cells;
        while (cells < (problem.Domain.Geometry == Geometry.ThreeD ? 64 : 128))
        {
            cells *= 2;
        }

        double volume = InitialBand.Volume(problem, SolidGeometry.Of(problem));
        double radius = Defaults.Radius(problem.Domain.Geometry, volume);
        bool isCostly = given.EndTime is not null || problem.Domain.Geometry == Geometry.ThreeD;
        Case refined = problem with
        {
            Domain = problem.Domain with { Cells = cells },
            Solver = given with
            {
                Scheme = Scheme.Corrected,
                Redistancing = Redistancing.ClosestPoint,
                Tolerance = null,
                Dt = null,
                MaxSteps = Math.Max(given.MaxSteps, new SolverSettings().MaxSteps),
                Accuracy = given.Accuracy ?? (radius * (isCostly ? CostlyAccuracyInRadii : AccuracyInRadii)),
            },
        };
        if (given.Dt < Defaults.Dt(refined, volume))
        {
            refined = refined with { Solver = refined.Solver with { Dt = given.Dt } };
        }

        Result result = new Simulation(refined).Run(null, cancellation);
        InputException.Unless(
            result.Converged && result.Uncertainty is not null,
            $"The case has no known answer, and the run that should stand in for one failed. {string.Join(' ', result.Warnings.Take(1))}"
        );
        Interface shape = result.Interface;
        return new(
            Invariant(
                $"a run of the corrected scheme with {result.Case.Domain.Cells} cells, since the case has no known answer"
            ),
            result.WhyNoField is null ? result.Field.ValueAt : result.DistanceAt,
            [.. shape.Curves.Select(curve => curve.FinePoints.ToArray())],
            [.. shape.Samples],
            new Measures(shape.Volume, result.Energy, shape.HalfWidth),
            shape.Footprint,
            result.Uncertainty!.Value
        )
        {
            Warnings = result.Warnings,
            PieceCount = shape.Pieces.Count,
        };
    }
}
