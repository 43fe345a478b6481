namespace WettingReference.Suite;

/// <summary>Rough solids for the studies. Those of the sweeps are symmetric about the middle of a box of 1 by 1/2.</summary>
internal static class RoughSolids
{
    // The solids' heights are measured from here, which is on no row of nodes.
    private const double Base = 0.0613;

    /// <summary>Waves with a crest in the middle, and this steepest slope in degrees.</summary>
    public static Case Waves(int cells, double wavelength, double slope)
    {
        double amplitude = double.TanPi(slope / 180) * wavelength / (2 * Math.PI);
        var waves = new WaveSolid
        {
            Height = Base,
            Amplitude = amplitude,
            Wavelength = wavelength,
            Crest = 0.5,
        };
        return Over(waves, angle: 80, cells);
    }

    /// <summary>Teeth 0.11 wide, whose faces slope by 20°.</summary>
    public static Case SawTooth(int cells)
    {
        var corners = Enumerable.Range(0, 11).Select(k => new Point(0.055 * k, Base + (k % 2 == 0 ? 0.02 : 0)));
        return Over(Mirrored([.. corners]), angle: 80, cells);
    }

    /// <summary>Level treads that lead down from the middle, with risers that slope by 40°.</summary>
    /// <remarks>A drop that recedes over an upright riser leaves liquid behind it, and has no exact loop.</remarks>
    public static Case Steps(int cells)
    {
        const double Rise = 0.022;
        double run = Rise / double.TanPi(40.0 / 180);
        List<Point> corners = [new(0, Base + (2 * Rise))];
        foreach (double edge in new[] { 0.107, 0.181 })
        {
            corners.Add(new Point(edge, corners[^1].Y));
            corners.Add(new Point(edge + run, corners[^1].Y - Rise));
        }

        corners.Add(new Point(0.6, Base));
        return Over(Mirrored(corners), angle: 60, cells);
    }

    /// <summary>A drop at 120° on the middle three of five pillars, which stand this far apart.</summary>
    public static Case Pillars(int cells, double gap)
    {
        const double Middle = 0.5037;
        const double Top = 0.2113;
        const double Half = 0.045;
        double pitch = gap + (2 * Half);
        PolygonSolid Pillar(double x) =>
            new() { Points = [new(x - Half, -1), new(x - Half, Top), new(x + Half, Top), new(x + Half, -1)] };

        // The drop starts on the outer two, at 140°. Between the pillars it hangs down a little.
        double radius = pitch / double.SinPi(140.0 / 180);
        return new Case
        {
            Domain = Bench.Box(Geometry.Planar, cells),
            Wall = new Wall { Angle = 120 },
            Solids = [.. Enumerable.Range(-2, 5).Select(k => Pillar(Middle + (k * pitch)))],
            Drops =
            [
                new Ellipse { Center = [Middle, Top - (radius * double.CosPi(140.0 / 180))], Radii = [radius, radius] },
            ],
        };
    }

    /// <summary>A sweep in the box that these solids use.</summary>
    public static Case Sweep(Wall wall, int cells, Geometry geometry = Geometry.Planar) =>
        new()
        {
            Domain = new Domain
            {
                Geometry = geometry,
                Cells = cells,
                Size = [1, 0.5],
                Mirror = geometry == Geometry.Planar,
            },
            Wall = wall,
            Sweep = new SweepSettings { HalfWidths = [0.09, 0.26] },
        };

    private static Case Over(Solid solid, double angle, int cells) =>
        Sweep(new Wall { Angle = angle }, cells) with
        {
            Solids = [solid],
        };

    // The corners are given from the middle outward, as (distance from the middle, height).
    private static PolygonSolid Mirrored(List<Point> half)
    {
        half = [.. half, new Point(half[^1].X, -1)];
        IEnumerable<Point> right = half.Select(corner => new Point(0.5 + corner.X, corner.Y));
        IEnumerable<Point> left = half.Skip(1).Select(corner => new Point(0.5 - corner.X, corner.Y));
        return new PolygonSolid { Points = [.. left.Reverse(), .. right] };
    }
}
