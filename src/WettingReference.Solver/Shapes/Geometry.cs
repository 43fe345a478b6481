namespace WettingReference;

/// <summary>The symmetry of a problem.</summary>
/// <remarks>
/// The heat step takes its Laplacian from it, and the volume correction its measure of volume.
/// </remarks>
public enum Geometry
{
    /// <summary>Two dimensions. "Volume" is then an area.</summary>
    Planar,

    /// <summary>A body of revolution. x is the radius, with the axis at x = 0.</summary>
    Axisymmetric,

    /// <summary>Three dimensions, with the wall at z = 0.</summary>
    ThreeD,
}
