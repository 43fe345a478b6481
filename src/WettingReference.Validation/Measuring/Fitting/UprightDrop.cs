using WettingReference.Scene;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring.Fitting;

/// <summary>One piece of an interface in coordinates whose height is the drop's axis.</summary>
/// <param name="Finding">The scene in those coordinates.</param>
/// <param name="Piece">The piece.</param>
/// <param name="Section">The solid's section in (distance from the axis, height).</param>
internal sealed record UprightDrop(Finding Finding, Piece Piece, Substrate Section)
{
    // A half's points end within so many cells of its axis, but within this share of a small one's width. Its axis is
    // itself uncertain by the last share.
    private const double HalfEndsInCells = 1.5;
    private const double HalfEndsInWidths = 0.3;
    private const double AxisUncertainty = 0.02;

    /// <summary>ρg/γ along the axis toward the solid, if it is known.</summary>
    public double? Gravity =>
        Finding.Weight is Point3 weight
            ? (Finding.Frame.FromData(default) - Finding.Frame.FromData(weight))[Finding.Up]
            : Finding.Gravity;

    /// <summary>How far a fit's points reach from its axis: to the nearer side, and to the further.</summary>
    public static Interval Reach(DropFit fit, int axis)
    {
        Interval extent = Interval.Around(fit.Points.Select(point => point.At[axis] - fit.Shape.Apex[axis]));
        return new Interval(Math.Min(-extent.Min, extent.Max), Math.Max(-extent.Min, extent.Max));
    }

    /// <summary>The lateral axes along which the points end in a plane through the drop's own axis.</summary>
    public int[] HalvedAxes(DropFit fit) =>
        [
            .. Enumerable
                .Range(0, Finding.Up)
                .Where(axis =>
                    Reach(fit, axis) is var reach
                    && Math.Abs(reach.Min)
                        < Math.Min(HalfEndsInCells * Finding.Spacing, HalfEndsInWidths * reach.Max)
                            + (AxisUncertainty * reach.Max)
                ),
        ];
}
