namespace WettingReference;

/// <summary>The exact hysteresis loop of a weightless drop on symmetric stripes, or on rings about an axis.</summary>
/// <remarks>
/// The drop is always a cap. After a change of volume its half-width slides downhill in energy: outward while the cap's
/// angle exceeds the wall's, inward while it is less. It stops where they are equal, or on an edge whose two angles
/// bracket the cap's.
/// </remarks>
public sealed class StickSlipLoop
{
    private readonly Geometry geometry;
    private readonly IReadOnlyList<double> range;

    // The stretches of wall by their distance from the centre, with Young's angle in radians.
    private readonly List<(double From, double To, double Angle)> bands;

    private StickSlipLoop(Case problem)
    {
        (geometry, range) = (problem.Domain.Geometry, problem.Sweep!.HalfWidths);
        double center = geometry == Geometry.Axisymmetric ? 0 : problem.Domain.Width / 2;
        bands =
        [
            .. problem
                .Wall.Parts(new Interval(center, problem.Domain.Width))
                .Select(part =>
                    (part.Min - center, part.Max - center, double.DegreesToRadians(problem.Wall.AngleAt(part.Middle)))
                ),
        ];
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
        var band = Ahead(advancing).Last(band => advancing ? band.From < range[1] : band.To > range[0]);
        double first = VolumeOf(range[advancing ? 0 : 1], Ahead(advancing).First().Angle),
            last = VolumeOf(range[advancing ? 1 : 0], band.Angle);
        var slips = SlipsOf(advancing)
            .SelectMany(slip => new[] { slip.Volume * (1 - 1e-9), slip.Volume * (1 + 1e-9) })
            .ToList();
        last = advancing ? slips.Append(last).Max() : slips.Append(last).Min();
        return
        [
            .. Enumerable
                .Range(0, 401)
                .Select(k => first * Math.Pow(last / first, k / 400.0))
                .Concat(slips)
                .OrderBy(volume => advancing ? volume : -volume)
                .Select(volume => (volume, HalfWidth(volume, advancing), Angle(volume, advancing))),
        ];
    }

    internal static bool Covers(Case problem) =>
        problem is { Sweep: not null, Liquid.Gravity: 0, Wall.IsPiecewiseConstant: true }
        && (
            problem.Domain.Geometry == Geometry.Axisymmetric
            || (problem.Domain.Geometry == Geometry.Planar && problem.Wall.IsSymmetric(problem.Domain))
        );

    private IEnumerable<(double From, double To, double Angle)> Ahead(bool advancing) =>
        advancing
            ? bands.Where(band => band.To > range[0] * (1 - 1e-9))
            : Enumerable.Reverse(bands).Where(band => band.From < range[1] * (1 + 1e-9));

    private double VolumeOf(double halfWidth, double angle) =>
        Math.Pow(
            halfWidth / (Catalogue.CapRadius(geometry, 1, angle) * Math.Sin(angle)),
            geometry == Geometry.Planar ? 2 : 3
        );

    // Both paths slip at an edge where Young's angle falls going outward, if they reach it at rest.
    private IEnumerable<Slip> SlipsOf(bool advancing)
    {
        foreach (var (inner, outer) in bands.Zip(bands.Skip(1)))
        {
            double edge = inner.To,
                volume = VolumeOf(edge, advancing ? inner.Angle : outer.Angle),
                nudge = advancing ? 1e-10 : -1e-10;
            if (
                inner.Angle > outer.Angle
                && edge > range[0] * (1 - 1e-9)
                && edge < range[1] * (1 + 1e-9)
                && Math.Abs(HalfWidth(volume * (1 - nudge), advancing) - edge) < 1e-8 * edge
            )
            {
                yield return new Slip(advancing, volume, edge, HalfWidth(volume * (1 + nudge), advancing));
            }
        }
    }
}
