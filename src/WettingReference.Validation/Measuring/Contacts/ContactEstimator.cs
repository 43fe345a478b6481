using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring.Contacts;

/// <summary>A point of the contact line, and the angle there in degrees through the enclosed phase.</summary>
internal sealed record LocalAngle(Point3 At, double Angle, double Uncertainty)
{
    /// <summary>If a shape was fitted to the whole drop: how far the data of this side, taken alone, show its angle to be off.</summary>
    public double Departure { get; init; }
}

/// <summary>The local contact angle on any solid, in the plane or in space.</summary>
/// <remarks>
/// Near a point of the contact line the interface is fitted by a <see cref="SurfacePatch"/>, and continued to the solid.
/// The angle is that between the two outward normals where they meet: cos θ = n_interface · n_solid. Windows of all sizes
/// are tried, with patches of several degrees, and <see cref="Lepski"/>'s method chooses among them. So the
/// window widens, and terms are dropped, as the data get coarser.
/// </remarks>
/// <param name="surface">The interface.</param>
/// <param name="solid">The solid.</param>
/// <param name="wallUncertainty">How far the solid's surface may be off.</param>
internal sealed class ContactEstimator(SampledSurface surface, SolidDistance solid, double wallUncertainty)
{
    // An estimate whose standard error is above this many degrees says nothing.
    private const double LargestError = 20;

    // The widest window sees only the lowest modes of a departure. The higher ones are taken to add twice as much,
    // but at most so many degrees: where the lowest are large, they are all that matters.
    private const double HigherModes = 1;

    // A departure is counted beyond so many of its standard errors; or beyond one, if some window has proven it.
    private const double ErrorsOfChance = 1.5;

    // A patch takes up a departure only to its own degree. About this share of it is left.
    private const double LeftOver = 0.3;

    // A sampled solid is fitted again if the contact point turns out to lie further than this many cells from the seed.
    private const double NearInCells = 2;

    /// <summary>The contact nearest to a point, or null if the data resolve none there.</summary>
    /// <param name="seed">A point within a few cells of the contact line.</param>
    /// <param name="ofTheWhole">The contact of a shape fitted to the whole drop. It stands, unless the local data contradict it.</param>
    public LocalAngle? At(Point3 seed, LocalAngle? ofTheWhole = null)
    {
        LocalAngle? contact = From(seed, ofTheWhole);
        bool isFar = ofTheWhole is null && (contact?.At - seed)?.Length > NearInCells * surface.Spacing;
        return isFar ? From(contact!.At, null) : contact;
    }

    private LocalAngle? From(Point3 seed, LocalAngle? ofTheWhole)
    {
        if (solid.Near(seed) is not { } local)
        {
            return ofTheWhole;
        }

        List<Estimate> estimates = ofTheWhole is null ? [] : [new(ofTheWhole.At, ofTheWhole.Angle, 0, null)];
        foreach (SurfacePatch patch in surface.Degrees.SelectMany(degree => surface.Patches(seed, degree)))
        {
            if (EstimateOf(patch, local, seed) is { Error: < LargestError } estimate)
            {
                estimates.Add(estimate);
            }
        }

        if (estimates.Count == 0)
        {
            return null;
        }

        var (best, uncertainty) = Lepski.Choose(
            estimates,
            estimate => estimate.Error,
            (one, other) => Math.Abs(one.Angle - other.Angle)
        );
        double departure = ofTheWhole is null
            ? 0
            : Departure(estimates, ofTheWhole.Angle, isProven: best.Patch is not null);
        if (best.Patch is null)
        {
            return ofTheWhole! with
            {
                Uncertainty = Math.Max(ofTheWhole.Uncertainty, departure),
                Departure = departure,
            };
        }

        double ofWall =
            wallUncertainty > 0 ? Change(best, best.Patch.Depth, at => local.Depth(at) + wallUncertainty) : 0;
        double ofSolid = double.RadiansToDegrees(local.NormalUncertainty);
        return new LocalAngle(best.At, best.Angle, double.Hypot(uncertainty, ofSolid) + (LeftOver * departure) + ofWall)
        {
            Departure = departure,
        };
    }

    // Narrow windows would show the grid at the wall, and not the drop. So this is the change in the widest window of each
    // degree, less what chance explains.
    private static double Departure(List<Estimate> estimates, double ofTheWhole, bool isProven) =>
        estimates
            .Where(estimate => estimate.Patch is not null)
            .GroupBy(estimate => estimate.Patch!.Degree)
            .Select(same => same.Last())
            .Select(widest => Math.Abs(widest.Angle - ofTheWhole) - ((isProven ? 1 : ErrorsOfChance) * widest.Error))
            .Select(change => change + Math.Min(2 * change, HigherModes))
            .Append(0)
            .Max();

    // The error of the patch's slope across the contact line, and that of its position, which moves the contact point.
    // In an extrapolation the two go together, so they are added.
    private Estimate? EstimateOf(SurfacePatch patch, LocalSolid local, Point3 seed)
    {
        // A patch says nothing beyond its window.
        if (Intersection(patch.Depth, local.Depth, seed) is not var (at, angle) || (at - seed).Length > patch.Radius)
        {
            return null;
        }

        Point3 normal = patch.Normal(at);
        Point3 ofSolid = NormalOf(local.Depth, at);
        Point3 across = (ofSolid - (ofSolid.Dot(normal) * normal)).Unit();
        double scatter = surface.ScatterAbout(patch);
        double shift = scatter * patch.PositionError(at);
        var estimate = new Estimate(at, angle, double.RadiansToDegrees(scatter * patch.SlopeError(at, across)), patch);
        return estimate with
        {
            Error = estimate.Error + Change(estimate, point => patch.Depth(point) + shift, local.Depth),
        };
    }

    // How far the angle moves with other surfaces. If those no longer meet, it may be anything up to their touching.
    private double Change(Estimate estimate, Func<Point3, double> ofInterface, Func<Point3, double> ofSolid) =>
        Intersection(ofInterface, ofSolid, estimate.At) is var (_, angle)
            ? Math.Abs(angle - estimate.Angle)
            : Math.Min(estimate.Angle, 180 - estimate.Angle);

    // Newton's method for two depths f and g. The shortest step that zeroes both is a ∇f + b ∇g, with
    //   [∇f·∇f  ∇f·∇g; ∇f·∇g  ∇g·∇g] (a, b) = −(f, g).
    private (Point3 At, double Angle)? Intersection(Func<Point3, double> f, Func<Point3, double> g, Point3 start)
    {
        Point3 at = start;
        for (int iteration = 0; iteration < 12; iteration++)
        {
            double valueF = f(at);
            double valueG = g(at);
            Point3 slopeF = Gradient(f, at);
            Point3 slopeG = Gradient(g, at);
            double mixed = slopeF.Dot(slopeG);
            double determinant = (slopeF.Dot(slopeF) * slopeG.Dot(slopeG)) - (mixed * mixed);
            double a = ((mixed * valueG) - (slopeG.Dot(slopeG) * valueF)) / determinant;
            double b = ((mixed * valueF) - (slopeF.Dot(slopeF) * valueG)) / determinant;
            Point3 step = (a * slopeF) + (b * slopeG);
            if (step.Length < 1e-4 * surface.Spacing)
            {
                return (at, double.RadiansToDegrees(Math.Atan2(slopeF.Cross(slopeG).Length, mixed)));
            }

            at += step;
        }

        return null;
    }

    private Point3 NormalOf(Func<Point3, double> depth, Point3 at) => -1 * Gradient(depth, at).Unit();

    private Point3 Gradient(Func<Point3, double> depth, Point3 at) =>
        SolidDistance.Gradient(depth, at, 1e-3 * surface.Spacing);

    // One window's contact, with the standard error of its angle. That of the whole drop's shape has no patch.
    private sealed record Estimate(Point3 At, double Angle, double Error, SurfacePatch? Patch);
}
