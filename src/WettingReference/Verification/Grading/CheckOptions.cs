namespace WettingReference;

/// <summary>The layouts in which another code's output can be read.</summary>
public enum FileFormat
{
    /// <summary>Recognise it from the contents.</summary>
    Auto,

    /// <summary>One point in each row, in any order. ParaView, COMSOL and OpenFOAM raw exports are such tables.</summary>
    Points,

    /// <summary>Segments or facets with empty rows between them, as Basilisk writes and gnuplot reads.</summary>
    Segments,

    /// <summary>A Surface Evolver dump.</summary>
    Evolver,

    /// <summary>Legacy VTK polydata or unstructured grid.</summary>
    Vtk,

    /// <summary>STL, text or binary.</summary>
    Stl,

    /// <summary>MATLAB's contour matrix.</summary>
    Contour,

    /// <summary>A field as rows of coordinates and a value.</summary>
    FieldRows,

    /// <summary>A field as a matrix, in text or in a .npy file, indexed [y, x] or [z, y, x].</summary>
    Matrix,
}

/// <summary>What a field's values mean.</summary>
public enum FieldKind
{
    /// <summary>Recognise it from the values.</summary>
    Auto,

    /// <summary>A smooth function that changes sign at the interface.</summary>
    LevelSet,

    /// <summary>Two plateaus, joined by a profile some cells wide.</summary>
    PhaseField,

    /// <summary>The part of each cell that one fluid fills.</summary>
    VolumeFraction,
}

/// <summary>Where the values of a field without coordinates lie.</summary>
public enum Centering
{
    /// <summary>Decide from the spacing if one is given, and otherwise from the array's shape.</summary>
    Auto,

    /// <summary>On nodes, the first on the wall.</summary>
    Nodes,

    /// <summary>At the centres of cells.</summary>
    Cells,
}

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

    /// <summary>Columns from numbers that a user has typed.</summary>
    internal static int[]? ColumnsOf(double[]? numbers)
    {
        InputException.Unless(numbers?.All(double.IsInteger) ?? true, $"Columns are whole numbers, counted from 1.");
        return numbers?.Select(column => (int)column).ToArray();
    }

    internal void Validate(Case problem, int files)
    {
        InputException.UnlessFinite(MinOrder ?? 0, "The least order");
        InputException.UnlessPositive(MaxError ?? 1, "The greatest error");
        InputException.UnlessPositive(Scale, "The scale");
        InputException.UnlessFinite(Level ?? 0, "The level");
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
