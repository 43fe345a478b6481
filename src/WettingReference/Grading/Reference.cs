namespace WettingReference;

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
    /// <summary>A signed distance with no kink beside the contact line, as a code's own field would be.</summary>
    public Func<Point3, double> Smooth { get; init; } = Distance;

    /// <summary>The number of its connected pieces.</summary>
    public int PieceCount { get; private init; } = 1;

    /// <summary>Each reason not to trust the run that it comes from.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static Reference For(Case problem, CancellationToken cancellation) =>
        KnownAnswer.TryFor(problem) is { } answer ? Exact(answer) : Computed(problem, cancellation);

    public static Reference Exact(KnownAnswer answer)
    {
        var measures = new Measures(answer.Volume, answer.Energy, answer.HalfWidth);
        if (answer.Geometry != Geometry.ThreeD)
        {
            Point[] outline = [.. answer.Outline()];
            return new(
                $"the exact {answer.Name}",
                point => answer.SignedDistance(point.InPlane),
                [outline],
                Array.ConvertAll(outline, point => point.InSpace),
                measures,
                answer.Footprint,
                0
            )
            {
                Smooth = answer.SmoothDistance,
            };
        }

        var samples =
            from ring in Enumerable.Range(0, 49)
            let at = answer.At(ring / 48.0)
            from spoke in Enumerable.Range(0, 96)
            select (answer.Center + new Point(at.X, 0).Rotated(2 * Math.PI * spoke / 96)).InSpace with
            {
                Z = at.Y,
            };
        return new($"the exact {answer.Name}", answer.SignedDistance, [], [.. samples], measures, answer.Footprint, 0)
        {
            Smooth = answer.SmoothDistance,
        };
    }

    /// <summary>The drop's size: the radius of the half disc or the hemisphere of its volume.</summary>
    public double Radius(Case problem) => Defaults.Radius(problem.Domain.Geometry, Measures.Volume);

    /// <summary>The outward unit normal of the level surface through a point.</summary>
    public Point3 Normal(Point3 at, double step) =>
        new Point3(
            Distance(at - new Point3(step, 0, 0)) - Distance(at + new Point3(step, 0, 0)),
            Distance(at - new Point3(0, step, 0)) - Distance(at + new Point3(0, step, 0)),
            Outlines.Count > 0 ? 0 : Distance(at - new Point3(0, 0, step)) - Distance(at + new Point3(0, 0, step))
        ).Unit();

    // Two runs, the second with half the cell size. Their distance is about the error of the first, and so overstates
    // that of the second, which is the one used.
    private static Reference Computed(Case problem, CancellationToken cancellation)
    {
        int least = problem.Domain.Geometry == Geometry.ThreeD ? 48 : 128,
            cells = problem.Domain.Cells;
        while (cells < least)
        {
            cells *= 2;
        }

        Result Run(int count, double? dt)
        {
            // The case's other settings hold, and its dt if that is the smaller, so that a warning's remedy can be applied.
            var given = problem.Solver;
            var refined = problem with
            {
                Domain = problem.Domain with { Cells = count },
                Solver = given with
                {
                    Scheme = Scheme.Corrected,
                    Redistancing = Redistancing.ClosestPoint,
                    Tolerance = null,
                    Dt = dt,
                    MaxSteps = Math.Max(given.MaxSteps, new SolverSettings().MaxSteps),
                },
            };
            if (given.Dt < Defaults.Dt(refined, refined.Volume()))
            {
                refined = refined with { Solver = refined.Solver with { Dt = given.Dt } };
            }

            var result = new Simulation(refined).Run(null, cancellation);
            InputException.Unless(
                result.Converged,
                $"The case has no known answer, and the run that should stand in for one failed. {string.Join(' ', result.Warnings.Take(1))}"
            );
            return result;
        }

        Result coarse = Run(cells, null),
            fine = Run(2 * cells, problem.Solver.EndTime is null ? null : coarse.Dt / 4);
        var shape = fine.Interface;
        Point[][] outlines = [.. shape.Curves.Select(curve => curve.FinePoints.ToArray())];
        Point3[] samples =
        [
            .. shape.Mesh?.Vertices ?? outlines.SelectMany(outline => outline).Select(point => point.InSpace),
        ];
        return new(
            Invariant($"a run of the corrected scheme with {2 * cells} cells, since the case has no known answer"),
            point => DistanceIn(fine.Field, point),
            outlines,
            samples,
            new Measures(shape.Volume, fine.Energy, shape.HalfWidth),
            shape.Footprint,
            samples.Max(point => Math.Abs(DistanceIn(coarse.Field, point)))
        )
        {
            Warnings = fine.Warnings,
            PieceCount = shape.Pieces.Count,
        };
    }

    // Outside the grid, the distance at the nearest point of the grid plus the way there.
    private static double DistanceIn(Field distance, Point3 point)
    {
        var grid = distance.Grid;
        Point3 cells = 1 / grid.Spacing * point;
        Point3 inside = new(
            Math.Clamp(cells.X, -1, grid.CellsX),
            Math.Clamp(cells.Y, -1, grid.CellsY),
            Math.Clamp(cells.Z, -1, grid.CellsZ)
        );
        double value = grid.Is3D
            ? Jet.Cubic(distance, inside).Value
            : distance.Interpolate(grid.Spacing * inside.InPlane);
        return value + Math.CopySign(grid.Spacing * (cells - inside).Length, value);
    }
}
