namespace WettingReference;

/// <summary>The forms of the method.</summary>
public enum Scheme
{
    /// <summary>Algorithm 1 of Lu and Xu, as printed.</summary>
    Paper,

    /// <summary>The same stages, with sources that vanish at a true equilibrium. Second order at every angle.</summary>
    Corrected,

    /// <summary>Algorithm 1 by the solver that is written to be read. It is slow, planar, and has no gravity.</summary>
    Plain,
}

/// <summary>The heat step's condition on the sides and the top of the domain.</summary>
public enum FarBoundary
{
    /// <summary>The field keeps its value: φ = d.</summary>
    Dirichlet,

    /// <summary>No flux: ∂ₙφ = 0.</summary>
    Neumann,
}

/// <summary>The ways to turn a field into a signed distance.</summary>
public enum Redistancing
{
    /// <summary>The distance to the nearest point of the interface, continued through the wall.</summary>
    ClosestPoint,

    /// <summary>Plain first-order fast marching. It moves the interface and biases the contact angle.</summary>
    FastMarching,
}

/// <summary>How to solve a case.</summary>
public sealed record SolverSettings
{
    private readonly Scheme? scheme;

    /// <summary>The paper's scheme, the corrected one, or the plain solver. The default is the paper's; with an accuracy, or in a case that only the corrected one takes, it is that.</summary>
    public Scheme Scheme
    {
        get => scheme ?? (Accuracy is null ? Scheme.Paper : Scheme.Corrected);
        init => scheme = value;
    }

    /// <summary>The condition on the sides and the top.</summary>
    public FarBoundary FarBoundary { get; init; }

    /// <summary>The method of step 2.</summary>
    public Redistancing Redistancing { get; init; }

    /// <summary>The time step δt. The default follows the sizes of the drop and of a cell.</summary>
    public double? Dt { get; init; }

    /// <summary>The drop is at rest once a step changes its shape by less than this length.</summary>
    public double? Tolerance { get; init; }

    /// <summary>A run that has not ended after this many steps stops, and says so.</summary>
    public int MaxSteps { get; init; } = 50_000;

    /// <summary>Asks for the state at this time, not the state at rest.</summary>
    public double? EndTime { get; init; }

    /// <summary>Lets the corrected scheme hasten to rest by Anderson mixing. False follows the flow all the way.</summary>
    public bool Mixing { get; init; } = true;

    /// <summary>The most threads to use; 0 means one for each core. The result does not depend on it.</summary>
    public int Threads { get; init; }

    /// <summary>
    /// A length. The run then refines the grid, from the case's own, until its estimated error is below it.
    /// The result states that estimate as its uncertainty.
    /// </summary>
    public double? Accuracy { get; init; }

    /// <summary>Whether a scheme was asked for, and not left to the default.</summary>
    internal bool NamesScheme => scheme is not null;

    /// <summary>Whether step 1 is the paper's own, with its errors of order √δt, in either solver.</summary>
    internal bool HasPapersHeatStep => Scheme != Scheme.Corrected;

    internal void Validate()
    {
        InputException.UnlessPositive(Dt ?? 1, "solver.dt");
        InputException.UnlessPositive(Tolerance ?? 1, "solver.tolerance");
        InputException.UnlessPositive(EndTime ?? 1, "solver.end_time");
        InputException.UnlessPositive(Accuracy ?? 1, "solver.accuracy");
        InputException.Unless(MaxSteps > 0, $"solver.max_steps is {MaxSteps}; give 1 or more.");
        InputException.Unless(
            Threads >= 0,
            $"solver.threads is {Threads}; give 1 or more, or 0 for one for each core."
        );
        InputException.Unless(
            Scheme == Scheme.Paper || Redistancing == Redistancing.ClosestPoint,
            $"The {(Scheme == Scheme.Plain ? "plain" : "corrected")} scheme measures to each node's nearest interface point, which fast marching does not give. Remove solver.redistancing, or use scheme = \"paper\"."
        );
    }
}

/// <summary>The range and the pace of a hysteresis sweep.</summary>
public sealed record SweepSettings
{
    /// <summary>Two half-widths: the drop advances from the first to the second, and recedes back.</summary>
    public required IReadOnlyList<double> HalfWidths { get; init; }

    /// <summary>Each change of volume is this times the square of the half-width (the cube, if not planar).</summary>
    public double VolumeStep { get; init; } = Math.PI / 20;

    internal void Validate(Domain domain)
    {
        InputException.Unless(
            HalfWidths is [> 0 and var first, var second] && second > first,
            $"sweep.half_widths needs two positive numbers, the smaller first, such as [0.05, 0.35]."
        );
        InputException.Unless(
            HalfWidths[1] < (domain.Geometry == Geometry.Axisymmetric ? domain.Width : domain.Width / 2),
            $"sweep.half_widths reaches {HalfWidths[1]}, which does not fit on the wall. Lower it, or enlarge domain.size."
        );
        InputException.Unless(
            VolumeStep is >= 1e-4 and <= 1,
            $"sweep.volume_step is {VolumeStep}; give a number from 0.0001 to 1."
        );
    }
}
