namespace WettingReference;

/// <summary>The grade of another implementation's stage.</summary>
/// <param name="Passed">Whether every node that counts is within the tolerance.</param>
/// <param name="Error">The largest difference at a node that counts.</param>
/// <param name="Worst">Where that node is.</param>
/// <param name="Hints">Likely causes of a failure.</param>
public sealed record StageGrade(bool Passed, double Error, Point Worst, IReadOnlyList<string> Hints);

/// <summary>A small input for one stage of Algorithm 1, and the output that any right implementation must give.</summary>
public sealed class StageVector
{
    private const double H = 1.0 / 32,
        Dt = 1.0 / 256,
        Radius = 0.3;
    private static readonly Grid Box = new(32, 20, H);
    private static readonly Point Center = new(0.4871, -0.15);

    private readonly double band;
    private readonly Func<IEnumerable<(string Hint, Field Output)>> mistakes;

    private StageVector(
        string name,
        string task,
        Field input,
        Field output,
        double tolerance,
        double band,
        Func<IEnumerable<(string, Field)>> mistakes
    ) =>
        (Name, Task, Input, Output, Tolerance, this.band, this.mistakes) = (
            name,
            task,
            input,
            output,
            tolerance,
            band,
            mistakes
        );

    /// <summary>All the vectors, in the order of the stages. Their tolerances are justified in reference/stages.</summary>
    public static IReadOnlyList<StageVector> All =>
        [
            Heat("heat-dirichlet", FarBoundary.Dirichlet, 0),
            Heat("heat-neumann-friction", FarBoundary.Neumann, 0.05),
            FloatingCircle(),
            CapOnTheWall(),
            Volume(),
        ];

    /// <summary>Its name, which is also that of its files.</summary>
    public string Name { get; }

    /// <summary>What to do with the input, in words.</summary>
    public string Task { get; }

    /// <summary>The input.</summary>
    public Field Input { get; }

    /// <summary>The right output.</summary>
    public Field Output { get; }

    /// <summary>The largest difference from it that passes.</summary>
    public double Tolerance { get; }

    /// <summary>The vector of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static StageVector Named(string name) =>
        All.FirstOrDefault(vector => vector.Name == name)
        ?? throw new InputException(
            $"There is no stage vector '{name}'. The names are: {string.Join(", ", All.Select(vector => vector.Name))}."
        );

    /// <summary>Grades an output, given as rows from the wall up.</summary>
    /// <exception cref="InputException">The output has another shape than the input.</exception>
    public StageGrade Grade(double[] values, IReadOnlyList<int> shape)
    {
        InputException.Unless(
            shape.SequenceEqual([Box.Rows, Box.Columns]) && values.Length == Box.Nodes,
            $"The output is {string.Join(" by ", shape)}, but must have the input's {Box.Rows} rows of {Box.Columns} values, with the wall first.{(shape.SequenceEqual([Box.Columns, Box.Rows]) ? " Transpose it." : "")}"
        );
        var (error, node) = Difference(values, Output);
        var hints =
            error <= Tolerance
                ? []
                : mistakes()
                    .Append(
                        (
                            "The rows are in the wrong order: the wall's row must come first.",
                            Field.FromFunction(Box, (x, y) => Output.Interpolate(new Point(x, Box.Height - y)))
                        )
                    )
                    .Append(
                        (
                            "The sign is wrong: the field is positive in the liquid.",
                            new Field(Box, Array.ConvertAll(Output.ToArray(), value => -value))
                        )
                    )
                    .Where(mistake => Difference(values, mistake.Item2).Error < 0.25 * error)
                    .Select(mistake => mistake.Item1);
        return new StageGrade(error <= Tolerance, error, H * Box.IndicesOf(node).InPlane, [.. hints]);
    }

    private static Field Circle(Point center, double radius) =>
        Field.FromFunction(Box, (x, y) => radius - (new Point(x, y) - center).Length);

    // The same zero set, but far from a distance.
    private static Field Warped(Point center, double radius) =>
        Field.FromFunction(Box, (x, y) =>
            ((radius * radius) - Math.Pow((new Point(x, y) - center).Length, 2)) * (2 + x)
        );

    private static StageVector Heat(string name, FarBoundary far, double friction)
    {
        var input = Circle(Center, Radius);
        Field Step(double scale = 1, double xi = double.NaN, FarBoundary? other = null) =>
            new HeatStep(
                Box,
                new Wall
                {
                    Angle = 90,
                    Friction = double.IsNaN(xi) ? friction : xi,
                    AngleFunction = x => 180 * double.AcosPi(scale * double.CosPi((60 + (60 * x)) / 180)),
                },
                Dt,
                other ?? far
            ).Apply(input);
        string task = Invariant(
            $"One backward-Euler step with dt = 1/256, xi = {friction}, Young's angle 60 + 60 x degrees, and {far} sides and top."
        );
        return new(name, task, input, Step(), 1e-9, double.PositiveInfinity, () =>
            [
                (
                    "The wall's flux has the wrong sign. The outward normal points down, so the wall row gains +2 cos θ_Y / h.",
                    Step(scale: -1)
                ),
                (
                    "The wall's flux lacks its factor 2. The wall row stands for half a cell, and gains 2 cos θ_Y / h.",
                    Step(scale: 0.5)
                ),
                ("The wall's flux is missing.", Step(scale: 0)),
                ("The friction lacks its factor 2: the wall row has 1 + 2ξ/h.", Step(xi: friction / 2)),
                ("The friction is missing from the wall row.", Step(xi: 0)),
                (
                    "The far boundary has the other condition.",
                    Step(other: far == FarBoundary.Neumann ? FarBoundary.Dirichlet : FarBoundary.Neumann)
                ),
            ]
        );
    }

    private static StageVector FloatingCircle()
    {
        var center = new Point(0.4871, 0.3213);
        return new(
            "redistance-circle",
            "The signed distance to the zero set. Only nodes within 3h of it count.",
            Warped(center, 0.2),
            Circle(center, 0.2),
            H * H / 0.2,
            3 * H,
            () => []
        );
    }

    private static StageVector CapOnTheWall()
    {
        // The cap meets the wall at 60°. Past a contact point the distance is to its tangent, or wrongly to the point.
        Field Distance(bool continued) => Field.FromFunction(Box, (x, y) =>
            {
                Point offset = new(Math.Abs(x - Center.X) - (Radius * Math.Sqrt(3) / 2), y),
                    normal = new(Math.Sqrt(3) / 2, 0.5);
                return offset.Cross(normal) <= 0 ? Radius - (new Point(x, y) - Center).Length
                    : continued ? -offset.Dot(normal)
                    : -offset.Length;
            });
        return new(
            "redistance-cap",
            "The signed distance to the zero set, continued through the wall along its tangents. Only nodes within 3h of it count.",
            Warped(Center, Radius),
            Distance(continued: true),
            2 * H * H / Radius,
            3 * H,
            () =>
                [
                    (
                        "Beside the contact points this is the plain distance. Continue the interface through the wall, or the drop will rest some degrees from Young's angle.",
                        Distance(continued: false)
                    ),
                ]
        );
    }

    private static StageVector Volume() =>
        new(
            "volume",
            Invariant(
                $"Subtract the constant for which the liquid has the area {Radius * Radius * ((Math.PI / 3) - (Math.Sqrt(3) / 4)):G15}."
            ),
            Circle(Center, 0.27),
            Circle(Center, Radius),
            H * H / (4 * Radius),
            double.PositiveInfinity,
            () =>
                [
                    (
                        "The shift has the wrong sign: subtract δ*, which is negative when the drop must grow.",
                        Circle(Center, 0.24)
                    ),
                ]
        );

    // NaN counts as infinitely wrong, wherever it is.
    private (double Error, int Node) Difference(double[] values, Field expected) =>
        values
            .Select(
                (value, node) =>
                    (
                        double.IsNaN(value) ? double.PositiveInfinity
                        : Math.Abs(Output.Values[node]) <= band ? Math.Abs(value - expected.Values[node])
                        : 0,
                        node
                    )
            )
            .Max();
}
