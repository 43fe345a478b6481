using WettingReference.Method.Corrected;
using WettingReference.Shapes;

namespace WettingReference.Method.Equilibrium;

/// <summary>The rigid motions that the solids allow to some or all of the liquid, such as a translation along a plane.</summary>
/// <remarks>
/// A rigid motion has six numbers. It carries a contact line along its solid if ξ · n = 0 at each sample, where n is the
/// solid's normal. Each of those is a linear condition, and so is a symmetry of the case. The modes are their null space.
/// </remarks>
internal sealed class RigidModes
{
    // The solid is also tried this many cells to either side of a sample, which finds a corner or a change of curvature.
    private const double NudgeInCells = 1e-4;

    // A motion that displaces the interface by less than this share of its own speed only turns a round drop in itself.
    private const double LeastShare = 0.05;

    // A meniscus in a tube moves along the wall too, but takes liquid with it. A mode's net flux is under this share.
    private const double LargestNetFlux = 0.1;

    private readonly ILevelSet distance;
    private readonly Crossing[] crossings;
    private readonly double[] shares;
    private readonly Case problem;
    private readonly double size;

    /// <param name="cut">The interface.</param>
    /// <param name="distance">The signed distance to it.</param>
    /// <param name="problem">The case.</param>
    /// <param name="vertices">The indices of the crossings that are to move.</param>
    /// <param name="samples">The samples of their contact lines.</param>
    public RigidModes(ICutInterface cut, ILevelSet distance, Case problem, int[] vertices, ContactSample[] samples)
    {
        this.distance = distance;
        this.problem = problem;
        Vertices = vertices;
        Samples = samples;
        crossings = Array.ConvertAll(vertices, vertex => cut.Shape.Crossings[vertex]);
        shares = Array.ConvertAll(vertices, vertex => cut.Shape.Shares[vertex]);
        Box = Interval.Box(Array.ConvertAll(vertices, vertex => cut.Places[vertex]));
        size = Box.Max(side => side.Length) / 2;
    }

    public int[] Vertices { get; }

    public ContactSample[] Samples { get; }

    /// <summary>The extent of the interface that moves.</summary>
    public Interval[] Box { get; }

    // The place of each vertex, with ∇d there.
    private (Point3 Place, Point3 Gradient)[] Normals =>
        field ??= Array.ConvertAll(crossings, at =>
        {
            Point3 Between(Func<int, Point3> of) => ((1 - at.Fraction) * of(at.First)) + (at.Fraction * of(at.Second));
            return (Between(distance.Grid.PlaceOf), Between(Gradient));
        });

    /// <summary>The modes of the whole liquid.</summary>
    public static RigidModes OfAll(ICutInterface cut, ILevelSet distance, Case problem) =>
        new(cut, distance, problem, [.. Enumerable.Range(0, cut.Shape.Crossings.Length)], [.. cut.ContactSamples]);

    /// <summary>The allowed motions nearest to a fall along gravity, and to each translation and rotation along the axes.</summary>
    /// <remarks>Each has a speed of about 1. They span the null space, but need not be independent.</remarks>
    public IEnumerable<RigidMode> Allowed()
    {
        List<double[]> barred = Orthonormal([.. Conditions()]);
        var origin = new Point3(Box[0].Middle, Box[1].Middle, Box[2].Middle);
        Point3 down = distance.Grid.Upright(problem.Liquid.Down ?? default);
        foreach (double[] motion in Enumerable.Range(0, 6).Select(Axis).Prepend([down.X, down.Y, down.Z, 0, 0, 0]))
        {
            barred.ForEach(row => VectorLoops.AddScaled(motion, -VectorLoops.Dot(motion, row), row));
            double length = Math.Sqrt(VectorLoops.Dot(motion, motion));
            if (length > Rounding.Relative)
            {
                var velocity = new Point3(motion[0], motion[1], motion[2]);
                var spin = new Point3(motion[3], motion[4], motion[5]);
                yield return new RigidMode(origin, velocity, 1 / size * spin).Times(1 / length);
            }
        }
    }

    /// <summary>How much a motion raises the distance at a node: −ξ · ∇d.</summary>
    public double RiseAt(int node, RigidMode mode) => -mode.At(distance.Grid.PlaceOf(node)).Dot(Gradient(node));

    /// <summary>The outward displacement that a motion gives each of <see cref="Vertices"/>.</summary>
    public double[] DisplacementOf(RigidMode mode) =>
        Array.ConvertAll(Normals, at => -mode.At(at.Place).Dot(at.Gradient));

    /// <summary>Whether a displacement really moves the interface, and keeps the volume.</summary>
    public bool Moves(double[] displacement)
    {
        double gross = VectorLoops.Dot(Array.ConvertAll(displacement, Math.Abs), shares);
        bool keepsTheVolume = Math.Abs(VectorLoops.Dot(displacement, shares)) < LargestNetFlux * gross;
        return keepsTheVolume
            && VectorLoops.Dot(displacement, displacement) > LeastShare * LeastShare * displacement.Length;
    }

    // Central differences, and one-sided ones at the edge of the grid or of a band. The slope is limited, since a
    // continuation may have jumps.
    private Point3 Gradient(int node)
    {
        Grid grid = distance.Grid;
        var (i, j, k) = grid.NodeAt(node);
        double here = distance[node];
        double Along(int index, int stride, int cells)
        {
            double back = index > 0 ? here - distance[node - stride] : double.NaN;
            double ahead = index < cells ? distance[node + stride] - here : double.NaN;
            back = double.IsFinite(back) ? back : ahead;
            ahead = double.IsFinite(ahead) ? ahead : back;
            return double.IsFinite(ahead) ? Math.Clamp((back + ahead) / (2 * grid.Spacing), -2, 2) : 0;
        }

        return new Point3(Along(i, 1, grid.CellsX), Along(j, grid.Columns, grid.CellsY), Along(k, grid.LayerSize, grid.CellsZ));
    }

    private static double[] Axis(int index) => [.. Enumerable.Range(0, 6).Select(k => k == index ? 1.0 : 0)];

    // Gram and Schmidt's method, with the largest remaining row first.
    private static List<double[]> Orthonormal(List<double[]> rows)
    {
        var basis = new List<double[]>();
        while (rows.MaxBy(row => VectorLoops.Dot(row, row)) is double[] largest)
        {
            double length = Math.Sqrt(VectorLoops.Dot(largest, largest));
            if (!(length > Rounding.Relative))
            {
                break;
            }

            double[] unit = Array.ConvertAll(largest, entry => entry / length);
            rows.ForEach(row => VectorLoops.AddScaled(row, -VectorLoops.Dot(row, unit), unit));
            basis.Add(unit);
        }

        return basis;
    }

    // Each row times (v, size · ω) must vanish.
    private IEnumerable<double[]> Conditions()
    {
        // The plane has no third direction. An axis of revolution or a mirror bars all that moves it or turns it, though
        // a piece on one side of a mirror may move, with its image.
        Domain domain = problem.Domain;
        int[] outOfThePlane = domain.Geometry == Geometry.ThreeD ? [] : [2, 3, 4];
        bool isOnTheMirror = domain.Mirror && Box[0].Min < domain.Width / 2 && Box[0].Max > domain.Width / 2;
        int[] offTheAxis = isOnTheMirror || domain.Geometry == Geometry.Axisymmetric ? [0, 4, 5] : [];
        foreach (int index in outOfThePlane.Union(offTheAxis))
        {
            yield return Axis(index);
        }

        var origin = new Point3(Box[0].Middle, Box[1].Middle, Box[2].Middle);
        double nudge = NudgeInCells * domain.Spacing;
        foreach (ContactSample sample in Samples)
        {
            foreach (double move in new[] { sample.Landing - nudge, sample.Landing + nudge })
            {
                var (place, normal) = sample.SolidAfter(move);
                Point3 moment = 1 / size * (place - origin).Cross(normal);
                yield return [normal.X, normal.Y, normal.Z, moment.X, moment.Y, moment.Z];
            }
        }
    }
}
