using WettingReference.Grading;

namespace WettingReference;

/// <summary>The grade of one file. Each error is the file's value less the reference's, and NaN if the file does not tell it.</summary>
public sealed record CheckLevel
{
    internal CheckLevel(string file, string reading) => (File, Reading) = (file, reading);

    /// <summary>The file's name.</summary>
    public string File { get; }

    /// <summary>How the file was understood, in words.</summary>
    public string Reading { get; }

    /// <summary>The cell size: as given, as the field's grid has it, or else the mean size of the file's elements.</summary>
    public double Spacing { get; internal init; }

    /// <summary>The frame's time, if the file states one.</summary>
    public double? Time { get; internal init; }

    /// <summary>The largest distance from the file's interface to the reference.</summary>
    public double Error { get; internal init; }

    /// <summary>The larger of <see cref="Error"/> and its reverse. Verdicts use this.</summary>
    public double Hausdorff { get; internal init; }

    /// <summary>The order between this level and the next coarser, or null.</summary>
    public double? Order { get; internal init; }

    /// <summary>The error in volume, as a fraction of the reference's.</summary>
    public double VolumeError { get; internal init; }

    /// <summary>The error in the angle of the cap with the drop's volume and footprint, in degrees.</summary>
    /// <remarks>On a solid it is that of the angle against the solid's own tangent, averaged over the contact points.</remarks>
    public double AngleError { get; internal init; }

    /// <summary>The error of the angle at the contact line itself, in degrees, on the flat wall as on any solid.</summary>
    public double ContactAngleError { get; internal init; }

    /// <summary>The error in the footprint's half-width, or in the radius of the disc of its area.</summary>
    /// <remarks>On a solid it is how far the contact points have spread along it, on average.</remarks>
    public double FootprintError { get; internal init; }

    /// <summary>The error in energy.</summary>
    public double EnergyError { get; internal init; }

    /// <summary>How far the drop has slid along a uniform wall or a solid, in x and y. This was removed before measuring.</summary>
    public Point Slide { get; internal init; }

    /// <summary>For a field near the reference, the largest error that our own contouring makes on it, which was taken off. Otherwise null.</summary>
    public double? ContouringError { get; internal init; }

    /// <summary>Whether a piece of the interface is missing.</summary>
    public bool Partial { get; internal init; }

    /// <summary>Whether it is a field that cannot be told from a perfect one on its grid.</summary>
    internal bool IsPerfect { get; init; }

    /// <summary>How steep the solid is against the grid at the contact points, from 0° to 45° or so.</summary>
    internal double SolidSlope { get; init; }

    /// <summary>Whether a later frame of the same file follows. Only a file's last frame is judged.</summary>
    internal bool IsEarlierFrame { get; init; }

    /// <summary>The name in a table: the file's, with the time if it has several frames.</summary>
    internal string Label { get; init; } = "";

    /// <summary>The interface after the slide was removed.</summary>
    internal Specimen? Specimen { get; init; }
}

/// <summary>The grade of another code's output.</summary>
public sealed class CheckReport
{
    internal CheckReport(
        Case problem,
        Reference reference,
        IReadOnlyList<CheckLevel> levels,
        double? order,
        bool atRounding,
        IReadOnlyList<string> failures,
        IReadOnlyList<string> hints
    ) =>
        (Case, Against, Levels, Order, AtRoundingLevel, Failures, Hints) = (
            problem,
            reference,
            levels,
            order,
            atRounding,
            failures,
            hints
        );

    /// <summary>The verdict.</summary>
    public bool Passed => Failures.Count == 0;

    /// <summary>What the files were graded against, in words.</summary>
    public string Reference => Against.Description;

    /// <summary>How far that may be from the truth. It is 0 for a known answer.</summary>
    public double ReferenceUncertainty => Against.Uncertainty;

    /// <summary>The files' grades, from coarse to fine.</summary>
    public IReadOnlyList<CheckLevel> Levels { get; }

    /// <summary>The order fitted to the Hausdorff distances of all levels. It is null if they determine none.</summary>
    public double? Order { get; }

    /// <summary>Whether every file lies on the reference to rounding error, or is a perfect field. Any least order then counts as met.</summary>
    public bool AtRoundingLevel { get; }

    /// <summary>Each reason why the verdict is a fail.</summary>
    public IReadOnlyList<string> Failures { get; }

    /// <summary>Likely causes of the errors, and limits of the grade.</summary>
    public IReadOnlyList<string> Hints { get; }

    /// <summary>What was noticed in the files: a bubble, debris, a drop that floats, a phase that may not be the liquid.</summary>
    public IReadOnlyList<string> Warnings =>
        [
            .. Levels
                .SelectMany(level => level.Specimen!.Warnings.Select(warning => $"{level.Label}: {warning}"))
                .Distinct(),
        ];

    internal Case Case { get; }

    internal Reference Against { get; }
}
