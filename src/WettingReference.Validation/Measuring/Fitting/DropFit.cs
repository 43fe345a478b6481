using WettingReference.Scene;
using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>Which of a shape's parameters are fitted, besides its apex and its curvature.</summary>
internal readonly record struct ShapeModel(bool FitsGravity = false, bool FitsTilt = false);

/// <summary>The shape of one model that is nearest to some points. Nothing that the user expects enters it.</summary>
internal sealed class DropFit
{
    // A deviance residual of 1 is counted as this many cells, so that a node a cell on the wrong side is about a cell off.
    private const double CellsPerDeviance = 0.1;

    // The deviance residual of a node that lies 0.03 cell on the wrong side.
    private const double LargestDeviance = 1.85;

    // The true transition is sharper than the logistic one, so the deviances scatter by only this much (the sandwich
    // estimate of their variance).
    private const double DevianceScatter = 0.8;

    private readonly double? cell;
    private readonly DropShape start;
    private readonly Point3 held;
    private readonly int[] freeAxes;
    private readonly double[] scales;
    private readonly double[] unknowns;
    private readonly double[] residuals;
    private readonly Lazy<double[][]> slopes;

    /// <param name="start">The first guess, with the value of each parameter that is not fitted.</param>
    /// <param name="model">What is fitted.</param>
    /// <param name="points">The points.</param>
    /// <param name="pins">The planes of symmetry in which the axis is held.</param>
    /// <param name="cell">For a segmented image the size of a cell, and otherwise null.</param>
    public DropFit(DropShape start, ShapeModel model, SurfaceSample[] points, IReadOnlyList<Mirror> pins, double? cell)
    {
        this.start = start;
        Model = model;
        Points = points;
        Pins = pins;
        this.cell = cell;
        held = pins.Aggregate(start.Apex, (apex, pin) => apex.With(pin.Axis, pin.At));
        freeAxes = [.. Enumerable.Range(0, start.Up + 1).Where(axis => !pins.Any(pin => pin.Axis == axis))];

        // The unknowns are the changes of the apex's free coordinates, of the curvature, of gravity and of the tilt.
        double unit = Math.Max(
            Math.Abs(start.Gravity),
            1 / (start.Size * Math.Min(Math.Abs(start.Radius), DropShape.FlattestRadius * start.Size))
        );
        int forces = (model.FitsGravity ? 1 : 0) + (model.FitsTilt ? 1 : 0);
        scales = [.. freeAxes.Select(_ => start.Size), 1, .. Enumerable.Repeat(unit, forces)];

        // A force starts a little off zero, so that every trial measures its distances in the same way.
        unknowns = [.. freeAxes.Select(_ => 0.0), 0, .. Enumerable.Repeat(start.IsCap ? 1e-3 * unit : 0, forces)];
        unknowns = LeastSquares.Minimise(Distances, unknowns, scales);
        Func<double[], double[]> misfits = cell is null ? Distances : Deviances;
        if (cell is not null)
        {
            unknowns = LeastSquares.Minimise(misfits, unknowns, scales);
        }

        Shape = ShapeOf(unknowns);
        residuals = misfits(unknowns);
        slopes = new(() => LeastSquares.Slopes(misfits, unknowns, residuals, scales));
        Misfit = RmsOf(residuals);
        Rms = cell is null ? Misfit : RmsOf(Distances(unknowns));
    }

    public DropShape Shape { get; }

    public ShapeModel Model { get; }

    public SurfaceSample[] Points { get; }

    public IReadOnlyList<Mirror> Pins { get; }

    /// <summary>The root mean square of the points' distances from the shape.</summary>
    public double Rms { get; }

    /// <summary>That of the residuals that were minimised: those distances, or for a segmented image the deviances.</summary>
    public double Misfit { get; }

    /// <summary>For a segmented image, the standard deviation of a residual. It is known, and need not be estimated.</summary>
    public double? RoundingError => DevianceScatter * CellsPerDeviance * cell;

    /// <summary>Whether it leaves every node of a segmented image on its own side, as far as the logistic fit can.</summary>
    public bool Separates =>
        cell is double size
        && Array.TrueForAll(residuals, residual => Math.Abs(residual) < LargestDeviance * CellsPerDeviance * size);

    public int ParameterCount => unknowns.Length;

    public IReadOnlyList<double> Residuals => residuals;

    /// <summary>The same model, fitted to other points.</summary>
    public DropFit Refitted(SurfaceSample[] points) => new(Shape, Model, points, Pins, cell);

    /// <summary>The standard error of a quantity of the shape.</summary>
    /// <param name="quantity">The quantity.</param>
    /// <param name="noise">The standard error of the mean of the residuals.</param>
    public double StandardError(Func<DropShape, double> quantity, double noise)
    {
        // With the residuals' Jacobian J and the quantity's gradient g, the variance is n · noise² · gᵀ (JᵀJ)⁻¹ g.
        double[] Value(double[] trial) => [quantity(ShapeOf(trial))];
        double[] gradient =
        [
            .. LeastSquares.Slopes(Value, unknowns, Value(unknowns), scales).Select(slope => slope[0]),
        ];
        double Error(double[][] jacobian) => Math.Sqrt(Points.Length * LeastSquares.Variance(jacobian, gradient));
        if (cell is not double size)
        {
            return noise * Error(slopes.Value);
        }

        // Where the interface runs along the grid no node is near it, and the likelihood is flat. Even then the
        // shape is known as well as if all its points shared one rounding error.
        double shared = Finding.RoundingInCells * size;
        double[][] ofDistances = LeastSquares.Slopes(Distances, unknowns, Distances(unknowns), scales);
        return double.MinNumber(noise * Error(slopes.Value), shared * Error(ofDistances));
    }

    private static double RmsOf(double[] values) => Math.Sqrt(VectorLoops.Dot(values, values) / values.Length);

    private double[] Distances(double[] trial)
    {
        DropShape shape = ShapeOf(trial);
        return Array.ConvertAll(Points, point => shape.Distance(point.At));
    }

    private double[] Deviances(double[] trial)
    {
        Func<Point3, double> distance = ShapeOf(trial).Distance;
        return Array.ConvertAll(Points, point =>
            CellsPerDeviance * cell!.Value * MaximumMargin.Residual(distance, point)
        );
    }

    private DropShape ShapeOf(double[] trial)
    {
        Point3 apex = held;
        int next = 0;
        foreach (int axis in freeAxes)
        {
            apex = apex.With(axis, held[axis] + trial[next++]);
        }

        // The apex of a puddle is exponentially flat, so a drop's unknown is ln R. A meniscus may bend either way, so
        // its unknown is the curvature.
        double change = trial[next++];
        double curvature = (1 / start.Radius) + (change / start.Size);
        double ofMeniscus = DropShape.RadiusOf(curvature, start.Size);
        bool isDrop = start.Section.IsSide || start.Section.Shape == SolidShape.Ball;
        double radius = isDrop ? start.Radius * Math.Exp(change) : ofMeniscus;
        double gravity = start.Gravity + (Model.FitsGravity ? trial[next++] : 0);
        double tilt = start.Tilt + (Model.FitsTilt ? trial[next] : 0);
        return new DropShape(start.Geometry, apex, radius, start.Section, gravity, tilt);
    }
}
