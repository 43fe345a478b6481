namespace WettingReference;

/// <summary>The exact hysteresis loop of a weightless drop on symmetric stripes, or on rings about an axis.</summary>
/// <remarks>
/// It is the exact answer against which the solver's sweeps of volume are verified.
///
/// The drop is always a cap. After a change of volume its half-width slides downhill in energy: outward while the cap's
/// angle exceeds the wall's, inward while it is less. It stops where they are equal, or on an edge whose two angles
/// bracket the cap's.
/// </remarks>
public sealed class StickSlipLoop
{
    private readonly Geometry geometry;
    private readonly IReadOnlyList<double> range;

    // From the centre outward.
    private readonly List<Band> bands = [];

    private StickSlipLoop(Case problem)
    {
        geometry = problem.Domain.Geometry;
        range = problem.Sweep!.HalfWidths;
        double center = geometry == Geometry.Axisymmetric ? 0 : problem.Domain.Width / 2;
        foreach (Interval part in problem.Wall.Parts(new Interval(center, problem.Domain.Width)))
        {
            double angle = double.DegreesToRadians(problem.Wall.AngleAt(part.Middle));
            bands.Add(new Band(part.Min - center, part.Max - center, angle));
        }

        // The last band is endless, so that a drop of any volume stops somewhere.
        bands[^1] = bands[^1] with { To = double.PositiveInfinity };
    }

    /// <summary>The jumps between the sweep's two half-widths: those of the advancing path, then the receding one.</summary>
    public IReadOnlyList<Slip> Slips => [.. SlipsOf(advancing: true), .. SlipsOf(advancing: false).Reverse()];

    /// <summary>The loop for a case with a <see cref="Case.Sweep"/>.</summary>
    /// <exception cref="NoKnownAnswerException">The case has gravity, or its wall is not symmetric stripes.</exception>
    public static StickSlipLoop For(Case problem)
    {
        problem.Validate();
        NoKnownAnswerException.Unless(
            Covers(problem),
            $"the exact loop needs a [sweep] with no gravity, on stripes that are symmetric or are rings."
        );
        return new StickSlipLoop(problem);
    }

    /// <summary>The half-width at a volume, on the advancing or the receding path.</summary>
    public double HalfWidth(double volume, bool advancing)
    {
        InputException.UnlessPositive(volume, "The volume");

        // Going outward, the drop stops in the first band that it cannot cross; going inward, likewise. Past the start
        // it cannot have been pushed back, so the bands behind the start do not count.
        foreach (var (from, to, angle) in Ahead(advancing))
        {
            double free = Catalogue.CapRadius(geometry, volume, angle) * Math.Sin(angle);
            if (advancing ? free <= to : free >= from)
            {
                return Math.Clamp(free, from, to);
            }
        }

        throw new InvalidOperationException("The last band is endless.");
    }

    /// <summary>The cap's angle in degrees at a volume, on the advancing or the receding path.</summary>
    public double Angle(double volume, bool advancing) =>
        CapGeometry.Angle(geometry, volume, HalfWidth(volume, advancing));

    /// <summary>The volumes and half-widths of one path, finely spaced and with both sides of each slip.</summary>
    public IReadOnlyList<(double Volume, double HalfWidth, double Angle)> Path(bool advancing)
    {
        Band firstBand = Ahead(advancing).First();
        Band lastBand = Ahead(advancing).Last(band => advancing ? band.From < range[1] : band.To > range[0]);
        double first = VolumeOf(advancing ? range[0] : range[1], firstBand.Angle);
        double last = VolumeOf(advancing ? range[1] : range[0], lastBand.Angle);

        // A volume just to either side of each slip shows it as a jump. The path must reach past them all.
        var volumes = new List<double>();
        foreach (Slip slip in SlipsOf(advancing))
        {
            double below = slip.Volume * (1 - 1e-9);
            double above = slip.Volume * (1 + 1e-9);
            volumes.Add(below);
            volumes.Add(above);
            last = advancing ? Math.Max(last, above) : Math.Min(last, below);
        }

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

    internal static bool Covers(Case problem) =>
        problem is { Sweep: not null, Liquid.Gravity: 0, Wall.IsPiecewiseConstant: true, IsDropsOnTheWall: true }
        && (
            problem.Domain.Geometry == Geometry.Axisymmetric
            || (problem.Domain.Geometry == Geometry.Planar && problem.Wall.IsSymmetric(problem.Domain))
        );

    // The bands in the order in which a path meets them. The margin keeps a band whose edge is the start but for rounding.
    private IEnumerable<Band> Ahead(bool advancing)
    {
        if (advancing)
        {
            return bands.Where(band => band.To > range[0] * (1 - 1e-9));
        }

        return Enumerable.Reverse(bands).Where(band => band.From < range[1] * (1 + 1e-9));
    }

    // Caps of one angle are similar, so scale the one of unit volume.
    private double VolumeOf(double halfWidth, double angle)
    {
        double unitHalfWidth = Catalogue.CapRadius(geometry, 1, angle) * Math.Sin(angle);
        int dimensions = geometry == Geometry.Planar ? 2 : 3;
        return Math.Pow(halfWidth / unitHalfWidth, dimensions);
    }

    // Both paths slip at an edge where Young's angle falls going outward, if they reach it at rest.
    private IEnumerable<Slip> SlipsOf(bool advancing)
    {
        for (int k = 1; k < bands.Count; k++)
        {
            Band inner = bands[k - 1];
            Band outer = bands[k];
            double edge = inner.To;
            double volume = VolumeOf(edge, advancing ? inner.Angle : outer.Angle);
            double nudge = advancing ? 1e-10 : -1e-10;
            bool isInRange = edge > range[0] * (1 - 1e-9) && edge < range[1] * (1 + 1e-9);
            if (inner.Angle <= outer.Angle || !isInRange)
            {
                continue;
            }

            // An earlier slip may have carried the drop past this edge. If not, it stands on it just before this volume.
            double before = HalfWidth(volume * (1 - nudge), advancing);
            if (Math.Abs(before - edge) < 1e-8 * edge)
            {
                yield return new Slip(advancing, volume, edge, HalfWidth(volume * (1 + nudge), advancing));
            }
        }
    }

    // A stretch of wall by its distances from the centre, with Young's angle in radians.
    private readonly record struct Band(double From, double To, double Angle);
}
