using WettingReference.Measuring;
using WettingReference.Scene.Solids;

namespace WettingReference;

/// <summary>One drop, as the shape at rest that was fitted to it. Lengths are the file's own, and angles are in degrees.</summary>
/// <remarks>A bridge, or a body of liquid among grains, has no such shape. Its angle is the mean of its local ones, and its lengths are NaN.</remarks>
public sealed record MeasuredDrop
{
    internal MeasuredDrop() { }

    /// <summary>The contact angle through the liquid, or null if the drop does not touch the wall.</summary>
    public double? Angle { get; internal init; }

    /// <summary>How far the angle may be off. It is meant to cover the true error 19 times in 20.</summary>
    public double? Uncertainty { get; internal init; }

    /// <summary>The angle of the plain circle or sphere through the same points, whatever shape was fitted.</summary>
    public double? CapAngle { get; internal init; }

    /// <summary>The local angle toward the low end of the wall's first axis, or at the lower end of a bridge.</summary>
    public double? Left { get; internal init; }

    /// <summary>How far that may be off.</summary>
    public double? LeftUncertainty { get; internal init; }

    /// <summary>The local angle at the opposite side.</summary>
    public double? Right { get; internal init; }

    /// <summary>How far that may be off.</summary>
    public double? RightUncertainty { get; internal init; }

    /// <summary>The radius of curvature at the apex.</summary>
    public double Radius { get; internal init; }

    /// <summary>The centre of that curvature, in the file's coordinates. A flat axis is left out.</summary>
    public IReadOnlyList<double> Center { get; internal init; } = [];

    /// <summary>The height of the apex above the solid; in a tube, above where the liquid ends.</summary>
    public double Height { get; internal init; }

    /// <summary>Half the wetted width, or the radius of the contact line.</summary>
    public double HalfWidth { get; internal init; }

    /// <summary>The volume of the whole drop, also if the file holds a half or a quarter. For a planar drop it is an area.</summary>
    public double Volume { get; internal init; }

    /// <summary>The root mean square of the points' distances from the fit.</summary>
    public double Rms { get; internal init; }

    /// <summary>ρg/γ, the inverse square of the capillary length, if gravity shows in the shape. It is 0 for a cap.</summary>
    public double Gravity { get; internal init; }
}

/// <summary>A solid that is no flat side, as it was fitted. Its coordinates are the file's, less any flat axis.</summary>
public sealed record MeasuredSolid
{
    internal MeasuredSolid(Substrate solid, int axes)
    {
        Point3 direction = solid.Shape == SolidShape.Tube ? solid.Upward : solid.Axis;
        Shape = solid.Shape;
        Point = [.. Enumerable.Range(0, axes).Select(axis => solid.Origin[axis])];
        Direction = Shape == SolidShape.Ball ? null : [.. Enumerable.Range(0, axes).Select(axis => direction[axis])];
        Radius = Shape == SolidShape.Plane ? null : solid.Radius;
    }

    /// <summary>A plane, a ball or a tube.</summary>
    public SolidShape Shape { get; }

    /// <summary>A point of the plane, the ball's centre, or a point of the tube's axis.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>The plane's normal into the fluid, or the tube's direction. It is null for a ball.</summary>
    public IReadOnlyList<double>? Direction { get; }

    /// <summary>The radius of the ball or the tube, or half the width of a slit. It is null for a plane.</summary>
    public double? Radius { get; }
}

/// <summary>What was measured in one file, or in one frame of it.</summary>
public sealed record MeasuredFrame
{
    internal MeasuredFrame() { }

    /// <summary>The file's name, or the array's.</summary>
    public string File { get; internal init; } = "";

    /// <summary>The frame's time, if the file states one.</summary>
    public double? Time { get; internal init; }

    /// <summary>How the data were understood: each guess, with the option that overrides it.</summary>
    public string Reading => string.Join("; ", Guesses);

    /// <summary>Each reason not to take the angle at its word.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The drops, the largest first.</summary>
    public IReadOnlyList<MeasuredDrop> Drops { get; internal init; } = [];

    /// <summary>The size of a cell at the interface, or of an outline's elements.</summary>
    public double Spacing { get; internal init; }

    /// <summary>The solid, or null if it is a flat side or has no plain shape.</summary>
    public MeasuredSolid? Solid { get; internal init; }

    /// <summary>The local angles along all contact lines.</summary>
    public MeasuredContacts Contacts { get; internal init; } = new([], 0);

    /// <summary>Other readings that fit nearly as well, the likeliest first.</summary>
    public IReadOnlyList<AlternativeReading> Alternatives { get; internal init; } = [];

    internal IReadOnlyList<string> Guesses { get; init; } = [];

    internal bool MayBeBubble { get; init; }

    /// <summary>For a mean over frames, how the angle went in them.</summary>
    internal AngleHistory? History { get; init; }

    /// <summary>Whether the largest drop is near enough to its fit for its angle to mean anything.</summary>
    internal bool FitsItsShape { get; init; }

    /// <summary>The spacing as a share of the largest drop's size, which compares grids whatever their units.</summary>
    internal double Coarseness { get; init; }

    internal Sketch? Sketch { get; init; }
}
