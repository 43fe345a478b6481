using System.Collections.Concurrent;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>A solid that has no formula: a mesh or a field. It is rounded by smoothing its distance on a lattice.</summary>
/// <remarks>The lattice follows the radius and not the grid, so a given radius gives the same solid on every grid.</remarks>
internal abstract class SampledShape
{
    // Copies that the box cuts alike share a lattice. Only those of the latest radius are kept.
    private readonly ConcurrentDictionary<(SolidLattice Lattice, double Rounding), RoundedDistance> rounded = [];

    /// <summary>A box that holds the solid.</summary>
    public abstract Extent Bounds { get; }

    /// <summary>The signed distance to the surface as it is given, positive inside.</summary>
    public abstract double Depth(Point3 point);

    /// <summary>Which nodes of a lattice are inside, and where its lines cross the surface, in its own cells.</summary>
    public abstract (bool[] Inside, List<SurfacePoint> Crossings) Sample(SolidLattice lattice);

    public double LeastRounding(Domain domain) => SolidLattice.LeastRounding(Bounds, domain);

    /// <summary>One copy. Without rounding it has no gradient, which is given as zero.</summary>
    public SmoothSolid Copy(Domain domain, Point3 shift, double rounding)
    {
        if (rounding == 0)
        {
            return new SmoothSolid(at => (Depth(at - shift), default), Bounds.Moved(shift));
        }

        if (rounded.Keys.Any(key => key.Rounding != rounding))
        {
            rounded.Clear();
        }

        var lattice = SolidLattice.About(Bounds, shift, domain, rounding);
        RoundedDistance distance = rounded.GetOrAdd((lattice, rounding), _ => new(this, lattice, rounding));

        // Twicing overshoots beside an edge, by up to a tenth of the radius.
        Point3 bulge = rounding / 4 * new Point3(1, 1, 1);
        Extent bounds = Bounds.Moved(shift).ExtendedThrough(domain);
        return new SmoothSolid(at => distance.At(at - shift), bounds.Min - bulge, bounds.Max + bulge)
        {
            LostToRounding = distance.Lost + shift,
        };
    }
}

/// <summary>A point of a surface, with the unit normal there, which may point either way.</summary>
internal readonly record struct SurfacePoint(Point3 At, Point3 Normal);
