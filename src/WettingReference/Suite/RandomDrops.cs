namespace WettingReference.Suite;

/// <summary>Seeded drops on a uniform wall that nobody chose, each with a known answer.</summary>
/// <remarks>
/// The seed's remainder on division by 6 picks the kind: planar or about an axis, and weightless, sessile or pendant.
/// Young's angle is from 15° to 165°. The drop starts as a half disc or a hemisphere, in the unit box and off its grid.
/// </remarks>
internal static class RandomDrops
{
    public static readonly string[] Kinds =
    [
        "planar-weightless",
        "planar-sessile",
        "planar-pendant",
        "axisymmetric-weightless",
        "axisymmetric-sessile",
        "axisymmetric-pendant",
    ];

    public static Case Make(int seed, int cells)
    {
        // Neighbouring seeds give .NET's generator first numbers that are alike, so it is seeded twice.
        var random = new Random(new Random(seed).Next() ^ (seed * 7919));
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());

        Geometry geometry = seed % 6 < 3 ? Geometry.Planar : Geometry.Axisymmetric;
        double angle = Between(15, 165);
        double radius = Between(0.15, 0.25);
        double offset = Between(-0.03, 0.03);
        double[] bondNumbers = [0, Between(0.2, 3), -Between(0.2, 1.5)];
        double bond = bondNumbers[seed % 3];
        while (true)
        {
            Case problem = Bench.Drop(Scheme.Corrected, angle, cells, geometry, radius, offset);
            Case Under(double share) => problem with { Liquid = new() { Gravity = share * bond / (radius * radius) } };

            // A pendant drop is made lighter until it is a tenth short of falling, and a wide one smaller until it fits.
            if (bond < 0 && KnownAnswer.TryFor(Under(1.1)) is null)
            {
                bond *= 0.6;
            }
            else if (KnownAnswer.For(Under(1)).Outline(count: 65).Max(point => point.X) > 0.9)
            {
                radius *= 0.85;
            }
            else
            {
                return Under(1);
            }
        }
    }
}
