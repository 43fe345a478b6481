using WettingReference.Method.Running;
using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>One state of a <see cref="Sweep"/>: the drop at rest after one change of volume.</summary>
/// <param name="Volume">Its volume.</param>
/// <param name="HalfWidth">Half its wetted width, or about an axis its wetted radius.</param>
/// <param name="Center">The middle of its footprint.</param>
/// <param name="Angle">The angle measured at the wall, in degrees: the mean over its contact points. On solids it is taken to the level.</param>
/// <param name="CapAngle">The angle of the cap with its volume and half-width, in degrees.</param>
/// <param name="Energy">Its energy.</param>
/// <param name="Steps">The steps that it took to relax.</param>
/// <param name="Outcome">How the relaxation ended. Anything but <see cref="Outcome.AtRest"/> is not to be trusted.</param>
/// <param name="Profile">Points along its interface, thinned for drawing.</param>
public sealed record SweepPoint(
    double Volume,
    double HalfWidth,
    double Center,
    double Angle,
    double CapAngle,
    double Energy,
    int Steps,
    Outcome Outcome,
    IReadOnlyList<Point> Profile
);

/// <summary>A hysteresis loop.</summary>
public sealed class SweepResult
{
    // A drop that grows keeps its angle or, while pinned, raises it. So an angle that falls by this much has slipped.
    private const double SlipDegrees = 1;

    internal SweepResult(
        Case problem,
        IReadOnlyList<SweepPoint> advancing,
        IReadOnlyList<SweepPoint> receding,
        IReadOnlyList<string> warnings,
        double seconds
    )
    {
        Case = problem;
        Advancing = advancing;
        Receding = receding;
        Warnings = warnings;
        Seconds = seconds;
    }

    /// <summary>The case that was swept.</summary>
    public Case Case { get; }

    /// <summary>The states as the volume rises.</summary>
    public IReadOnlyList<SweepPoint> Advancing { get; }

    /// <summary>The states as the volume falls.</summary>
    public IReadOnlyList<SweepPoint> Receding { get; }

    /// <summary>Whether both paths are complete, and every state on them came to rest.</summary>
    public bool Converged =>
        Sweep.HasArrived(Case, Advancing, advancing: true)
        && Sweep.HasArrived(Case, Receding, advancing: false)
        && Advancing.Concat(Receding).All(point => point.Outcome == Outcome.AtRest);

    /// <summary>The largest angle measured at the wall while advancing.</summary>
    public double AdvancingAngle => Advancing.Select(point => point.Angle).DefaultIfEmpty(double.NaN).Max();

    /// <summary>The smallest angle measured at the wall while receding.</summary>
    public double RecedingAngle
    {
        get
        {
            var angles = Receding.Select(point => point.Angle);
            double[] measured = [.. angles.Where(double.IsFinite)];
            return measured.Length > 0 ? measured.Min() : double.NaN;
        }
    }

    /// <summary>The jumps of both paths, in the order in which they happened.</summary>
    public IReadOnlyList<Slip> Slips =>
        [.. SlipsOf(Advancing, advancing: true), .. SlipsOf(Receding, advancing: false)];

    /// <summary>Reasons not to trust this loop.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The time spent solving, in seconds.</summary>
    public double Seconds { get; }

    // The cap's angle is the steadier of the two, but gravity lowers it as the drop grows. A slip that the paper's
    // scheme spreads over several volumes counts as one.
    private List<Slip> SlipsOf(IReadOnlyList<SweepPoint> path, bool advancing)
    {
        var slips = new List<Slip>();
        SolidBoundary? solid = Case.Solids.Count > 0 ? new SolidBoundary(Case) : null;
        for (int k = 1; k < path.Count; k++)
        {
            SweepPoint before = path[k - 1];
            SweepPoint after = path[k];
            double fall = Case.Liquid.Gravity == 0 ? before.CapAngle - after.CapAngle : before.Angle - after.Angle;
            bool passesASlope =
                solid is not null && CorrectedSweep.Imbalance(solid, before, after, advancing) > SlipDegrees;
            if ((advancing ? fall : -fall) > SlipDegrees || passesASlope)
            {
                if (slips.Count > 0 && slips[^1].To == before.HalfWidth && Case.Solver.HasPapersHeatStep)
                {
                    slips[^1] = slips[^1] with { To = after.HalfWidth };
                }
                else
                {
                    slips.Add(new Slip(advancing, after.Volume, before.HalfWidth, after.HalfWidth));
                }
            }
        }

        return slips;
    }
}
