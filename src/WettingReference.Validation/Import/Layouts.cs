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

    /// <summary>Legacy VTK.</summary>
    Vtk,

    /// <summary>STL, text or binary.</summary>
    Stl,

    /// <summary>MATLAB's contour matrix.</summary>
    Contour,

    /// <summary>A field as rows of coordinates and a value.</summary>
    FieldRows,

    /// <summary>A field as a matrix, in text or in a .npy file, indexed [y, x] or [z, y, x].</summary>
    Matrix,

    /// <summary>One particle in each row. They fill the drop, where points would outline it.</summary>
    Particles,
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

/// <summary>The shape of a solid that is no flat side of the box.</summary>
public enum SolidShape
{
    /// <summary>Whichever fits.</summary>
    Auto,

    /// <summary>A plane of any slope.</summary>
    Plane,

    /// <summary>A sphere; in the plane, a cylinder.</summary>
    Ball,

    /// <summary>All that is outside a tube; in the plane, the two walls of a slit.</summary>
    Tube,
}
