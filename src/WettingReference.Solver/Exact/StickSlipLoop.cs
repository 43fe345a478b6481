using WettingReference.Exact;
using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>The exact hysteresis loop of a weightless drop on a symmetric wall or solid, or on rings about an axis.</summary>
/// <remarks>
/// It is the exact answer against which the solver's sweeps of volume are verified. The wall may have stripes, or
/// advancing and receding angles; the solid may be rough.
///
/// The drop is always a cap. After a change of volume its contact line slides downhill in energy: outward while its
/// angle exceeds Young's, inward while it is less. It stops where they are equal, or on an edge or a corner whose two
/// angles bracket Young's.
/// </remarks>
public sealed class StickSlipLoop
{
    private readonly RestingArcs arcs;
    private readonly StickSlipPath growing;
    private readonly StickSlipPath shrinking;
    private double[] reached = [];

    private StickSlipLoop(Case problem)
    {
        arcs = new RestingArcs(problem);
        growing = new StickSlipPath(arcs, problem.Sweep!.HalfWidths, advancing: true);
        shrinking = new StickSlipPath(arcs, problem.Sweep.HalfWidths, advancing: false);
        NoKnownAnswerException.Unless(
            problem.Solids.Count == 0 || !(growing.Collides() || shrinking.Collides()),
            $"on its way the drop touches the solid away from its contact line, and is then no longer one cap."
        );
    }

    /// <summary>The jumps between the sweep's two half-widths: those of the advancing path, then the receding one.</summary>
    public IReadOnlyList<Slip> Slips => [.. growing.Slips(), .. shrinking.Slips()];

    /// <summary>The loop for a case with a <see cref="Case.Sweep"/>.</summary>
    /// <exception cref="NoKnownAnswerException">The case has gravity, or its wall or its solid is not symmetric.</exception>
    public static StickSlipLoop For(Case problem)
    {
        problem.Validate();
        bool isSymmetric =
            problem.Domain.Geometry == Geometry.Axisymmetric
            || (
                problem.Domain.Geometry == Geometry.Planar
                && problem.Wall.IsSymmetric(problem.Domain)
                && SolidChecks.IsSymmetric(new SolidBoundary(problem), problem.Domain)
            );
        NoKnownAnswerException.Unless(
            problem is { Sweep: not null, Liquid.Gravity: 0, Liquid.Level: null, Wall.IsPiecewiseConstant: true }
                && isSymmetric,
            $"the exact loop needs a [sweep] with no gravity, on stripes or solids that are symmetric or are rings."
        );
        return new StickSlipLoop(problem);
    }

    /// <summary>The half-width at a volume, on the advancing or the receding path.</summary>
    public double HalfWidth(double volume, bool advancing) => arcs.HalfWidth(PlaceAt(volume, advancing));

    /// <summary>The cap's angle in degrees at a volume, on the advancing or the receding path.</summary>
    public double Angle(double volume, bool advancing) => arcs.Angle(PlaceAt(volume, advancing), volume);

    /// <summary>The volumes and half-widths of one path, finely spaced and with both sides of each slip.</summary>
    public IReadOnlyList<(double Volume, double HalfWidth, double Angle)> Path(bool advancing)
    {
        StickSlipPath path = advancing ? growing : shrinking;
        double first = path.FirstVolume;
        double last = path.LastVolume;

        // A volume just to either side of each slip shows it as a jump. The path must reach past them all.
        var volumes = new List<double>();
        foreach (Slip slip in path.Slips())
        {
            double below = slip.Volume * (1 - 1e-9);
            double above = slip.Volume * (1 + 1e-9);
            volumes.Add(below);
            volumes.Add(above);
            last = advancing ? Math.Max(last, above) : Math.Min(last, below);
        }

        last = advancing ? reached.Append(last).Max() : reached.Append(last).Min();

        // The rest are in geometric progression.
        for (int k = 0; k <= 400; k++)
        {
            volumes.Add(first * Math.Pow(last / first, k / 400.0));
        }

        volumes.Sort();
        if (!advancing)
        {
            volumes.Reverse();
        }

        return [.. volumes.Select(volume => (volume, HalfWidth(volume, advancing), Angle(volume, advancing)))];
    }

    /// <summary>The same loop, whose paths go on as far as some volumes. A sweep's last step overshoots its half-width.</summary>
    internal StickSlipLoop Reaching(IEnumerable<double> volumes)
    {
        var longer = (StickSlipLoop)MemberwiseClone();
        longer.reached = [.. volumes.Where(volume => volume > 0)];
        return longer;
    }

    internal static StickSlipLoop? TryFor(Case problem)
    {
        try
        {
            return For(problem);
        }
        catch (NoKnownAnswerException)
        {
            return null;
        }
    }

    private double PlaceAt(double volume, bool advancing)
    {
        InputException.UnlessPositive(volume, "The volume");
        return (advancing ? growing : shrinking).PlaceAt(volume);
    }
}
