using WettingReference.Common;

namespace WettingReference;

/// <summary>The side of the other code's domain that is the wall.</summary>
public enum WallSide
{
    /// <summary>At the least y; in 3D, the least z.</summary>
    Bottom,

    /// <summary>At the greatest y; in 3D, the greatest z.</summary>
    Top,

    /// <summary>At the least x.</summary>
    Left,

    /// <summary>At the greatest x.</summary>
    Right,
}

/// <summary>How to read another code's output, and what it must achieve.</summary>
public sealed record CheckOptions
{
    /// <summary>The least fitted order that passes.</summary>
    public double? MinOrder { get; init; }

    /// <summary>The greatest Hausdorff distance that passes, on the finest level, in the case's units.</summary>
    public double? MaxError { get; init; }

    /// <summary>Each file's cell size, in the case's units and in the files' order. By default it is estimated.</summary>
    public IReadOnlyList<double>? Spacings { get; init; }

    /// <summary>The files hold half of the drop, on one side of its plane of symmetry.</summary>
    public bool Mirror { get; init; }

    /// <summary>The side that is the wall.</summary>
    public WallSide Wall { get; init; }

    /// <summary>The files' coordinates of the case's origin, which lies on the wall.</summary>
    public IReadOnlyList<double>? Origin { get; init; }

    /// <summary>The length of the files' unit, in the case's.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The files' format.</summary>
    public FileFormat Format { get; init; }

    /// <summary>The columns, counted from 1, that hold the coordinates and then, for a field, the value.</summary>
    public IReadOnlyList<int>? Columns { get; init; }

    /// <summary>What a field's values mean.</summary>
    public FieldKind Field { get; init; }

    /// <summary>The value of a level set or a phase field at the interface.</summary>
    public double? Level { get; init; }

    /// <summary>Where the values of a matrix lie.</summary>
    public Centering Centering { get; init; }

    /// <summary>The reading options that <c>check</c> shares with <c>measure</c>. Those above take their place where they are set.</summary>
    public ReadingOptions Reading { get; init; } = new();

    /// <summary>All that says how to read a file of this case.</summary>
    internal ReadingOptions ReadingFor(Case problem) =>
        Reading with
        {
            Geometry = problem.Domain.Geometry,
            Wall = Wall == WallSide.Bottom ? Reading.Wall : Names.Of(Wall),
            Format = Format == FileFormat.Auto ? Reading.Format : Format,
            Columns = Columns ?? Reading.Columns,
            Field = Field == FieldKind.Auto ? Reading.Field : Field,
            Level = Level ?? Reading.Level,
            Centering = Centering == Centering.Auto ? Reading.Centering : Centering,
        };

    internal void Validate(Case problem, int files)
    {
        InputException.UnlessFinite(MinOrder ?? 0, "The least order");
        InputException.UnlessPositive(MaxError ?? 1, "The greatest error");
        InputException.UnlessPositive(Scale, "The scale");
        ReadingFor(problem).Validate();
        InputException.Unless(
            Reading.Geometry is null || Reading.Geometry == problem.Domain.Geometry,
            $"--geometry differs from the case's domain.geometry. Leave it out, or change the case."
        );
        InputException.Unless(
            Spacings is null || (Spacings.Count == files && Spacings.All(h => double.IsFinite(h) && h > 0)),
            $"There are {files} files and {Spacings?.Count} spacings. Give one positive spacing for each file, in the same order."
        );
        InputException.Unless(
            Origin is null || (Origin.Count == problem.Domain.Size.Count && Origin.All(double.IsFinite)),
            $"The origin needs {problem.Domain.Size.Count} finite coordinates."
        );
        InputException.Unless(
            !Mirror || problem.Domain.Geometry != Geometry.Axisymmetric,
            $"An axisymmetric profile is half a drop already. Leave out the mirror option."
        );
    }
}
