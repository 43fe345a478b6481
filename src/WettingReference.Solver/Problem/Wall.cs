namespace WettingReference;

/// <summary>A stretch of wall with its own Young's angle, in degrees.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Angle">Young's angle on it.</param>
public readonly record struct Stripe(double From, double To, double Angle);

/// <summary>One row of a table of Young's angle along the wall.</summary>
/// <param name="X">The position.</param>
/// <param name="Angle">Young's angle there, in degrees.</param>
public readonly record struct ProfilePoint(double X, double Angle);

/// <summary>
/// The wall at height 0. Young's angle at a point comes from the first of these that covers it: a disc, a
/// rectangle, a stripe, a function, the map, the profile, <see cref="Angle"/>. About an axis, stripes are rings.
/// </summary>
public sealed record Wall
{
    /// <summary>Young's angle in degrees, through the liquid, wherever nothing else gives one.</summary>
    /// <remarks>With <see cref="Advancing"/> and <see cref="Receding"/> in its place, it is the angle of their mean cosine.</remarks>
    public double Angle
    {
        get => Advancing is double most && Receding is double least ? MeanAngle(most, least) : field;
        init;
    }

    /// <summary>In place of <see cref="Angle"/>: the contact line advances only at this angle, in degrees.</summary>
    public double? Advancing { get; init; }

    /// <summary>With <see cref="Advancing"/>: it recedes only at this one, and between the two it sticks.</summary>
    public double? Receding { get; init; }

    /// <summary>The contact line's friction ξ, a length.</summary>
    public double Friction { get; init; }

    /// <summary>Stretches of other materials. They may touch, but not overlap.</summary>
    public IReadOnlyList<Stripe> Stripes { get; init; } = [];

    /// <summary>A table of angles by rising x, linear in between.</summary>
    public IReadOnlyList<ProfilePoint> Profile { get; init; } = [];

    /// <summary>Young's angle in degrees as any function of x. It is called from the solving thread only.</summary>
    public Func<double, double>? AngleFunction { get; init; }

    /// <summary>In 3D, round patches. Where two overlap, the first counts.</summary>
    public IReadOnlyList<Disc> Discs { get; init; } = [];

    /// <summary>In 3D, rectangular patches. Where two overlap, the first counts.</summary>
    public IReadOnlyList<Rectangle> Rectangles { get; init; } = [];

    /// <summary>In 3D, angles in degrees on a plane grid that spans the wall, bilinear in between.</summary>
    public Field? Map { get; init; }

    /// <summary>In 3D, Young's angle in degrees as any function of x and y. It is called from the solving thread only.</summary>
    public Func<double, double, double>? AngleFunction3D { get; init; }

    internal bool IsUniform => IsPiecewiseConstant && !VariesInY && Stripes.All(stripe => stripe.Angle == Angle);

    internal bool IsPiecewiseConstant => Profile.Count == 0 && Map is null && !HasFunction;

    internal bool HasFunction => AngleFunction is not null || AngleFunction3D is not null;

    internal bool HasEdges => Stripes.Count + Discs.Count + Rectangles.Count > 0;

    internal bool VariesInY => Discs.Count + Rectangles.Count > 0 || Map is not null || AngleFunction3D is not null;

    /// <summary>Young's angle at a point of the wall, in degrees.</summary>
    /// <param name="x">The position along the wall.</param>
    /// <param name="y">In 3D, the position across it.</param>
    public double AngleAt(double x, double y = 0)
    {
        var point = new Point(x, y);
        for (int index = 0; index < Discs.Count; index++)
        {
            if (Discs[index].Covers(point))
            {
                return Discs[index].Angle;
            }
        }

        for (int index = 0; index < Rectangles.Count; index++)
        {
            if (Rectangles[index].Covers(point))
            {
                return Rectangles[index].Angle;
            }
        }

        for (int index = 0; index < Stripes.Count; index++)
        {
            if (Stripes[index].From <= x && x < Stripes[index].To)
            {
                return Stripes[index].Angle;
            }
        }

        if ((AngleFunction3D?.Invoke(x, y) ?? AngleFunction?.Invoke(x)) is { } angle)
        {
            return angle is > 0 and < 180
                ? angle
                : throw InputException.Because(
                    $"The wall's angle function gives {angle} at x = {x}; it must give degrees, strictly between 0 and 180."
                );
        }

        return Map?.Bilinear(point)
            ?? (Profile.Count > 0 && Profile[0].X <= x && x <= Profile[^1].X ? Interpolate(x) : Angle);
    }

    /// <summary>The same wall with every angle taken through the vapour, as a bubble meets it.</summary>
    internal Wall SeenFromTheVapour() =>
        this with
        {
            Angle = 180 - Angle,
            Advancing = 180 - Receding,
            Receding = 180 - Advancing,
            Stripes = [.. Stripes.Select(stripe => stripe with { Angle = 180 - stripe.Angle })],
            Profile = [.. Profile.Select(point => point with { Angle = 180 - point.Angle })],
            Discs = [.. Discs.Select(disc => disc with { Angle = 180 - disc.Angle })],
            Rectangles = [.. Rectangles.Select(patch => patch with { Angle = 180 - patch.Angle })],
            Map = Map is null ? null : new Field(Map.Grid, Array.ConvertAll(Map.ToArray(), angle => 180 - angle)),
            AngleFunction = AngleFunction is null ? null : x => 180 - AngleFunction(x),
            AngleFunction3D = AngleFunction3D is null ? null : (x, y) => 180 - AngleFunction3D(x, y),
        };

    internal double CosineAt(double x, double y = 0) => double.CosPi(AngleAt(x, y) / 180);

    /// <summary>The places strictly between two points where Young's angle may jump, in rising order.</summary>
    internal IEnumerable<double> EdgesBetween(double from, double to) =>
        Stripes
            .SelectMany(stripe => new[] { stripe.From, stripe.To })
            .Concat(Profile.Count > 0 ? [Profile[0].X, Profile[^1].X] : [])
            .Where(edge => from < edge && edge < to)
            .Distinct()
            .Order();

    /// <summary>Cuts an interval at the edges, so that Young's angle is continuous on each part.</summary>
    internal IEnumerable<Interval> Parts(Interval whole)
    {
        double start = whole.Min;
        foreach (double end in EdgesBetween(whole.Min, whole.Max).Append(whole.Max))
        {
            yield return new Interval(start, end);
            start = end;
        }
    }

    /// <summary>∫ cos θ_Y over a stretch or a ring, by the two-point Gauss rule on each cell where the angle varies.</summary>
    internal double CosineIntegral(Interval wetted, Grid grid)
    {
        double sum = 0;
        foreach (var part in Parts(wetted))
        {
            int panels = IsPiecewiseConstant ? 1 : 1 + (int)(part.Length / grid.Spacing);
            double width = part.Length / panels;
            for (int point = 0; point < 2 * panels; point++)
            {
                double x = part.Min + (width * ((point / 2) + 0.5 + ((point % 2 == 0 ? -1 : 1) / Math.Sqrt(12))));
                sum += width / 2 * grid.Girth(x) * CosineAt(x);
            }
        }

        return sum;
    }

    /// <summary>The least distance between two edges, or infinity.</summary>
    internal double NarrowestStripe(double width) =>
        Parts(new Interval(0, width))
            .Select(part => part.Length)
            .Where(length => length > 1e-9 * width)
            .Skip(1)
            .SkipLast(1)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    internal bool IsSymmetric(Domain domain) =>
        Parts(new Interval(0, domain.Width))
            .Where(part => part.Length > 1e-9 * domain.Width)
            .SelectMany(part =>
                Enumerable.Range(0, 64).Select(k => part.Min + (part.Length * (1e-4 + (0.9998 * k / 63))))
            )
            .All(x =>
                Enumerable
                    .Range(0, VariesInY ? 64 : 1)
                    .Select(k => VariesInY ? domain.Size[1] * (k + 0.47) / 64 : 0)
                    .All(y => Math.Abs(AngleAt(x, y) - AngleAt(domain.Width - x, y)) < 1e-6)
            );

    internal void Validate(Domain domain)
    {
        ValidateRange();
        InputException.UnlessAngle(Angle, "wall.angle");
        InputException.Unless(
            double.IsFinite(Friction) && Friction >= 0,
            $"wall.friction is {Friction}; give 0 or a finite positive number."
        );
        double previousEnd = double.NegativeInfinity;
        foreach (var (from, to, angle) in Stripes.OrderBy(stripe => stripe.From))
        {
            InputException.Unless(
                double.IsFinite(from) && double.IsFinite(to) && from < to,
                $"A stripe runs from {from} to {to}; give finite numbers, with 'from' below 'to'."
            );
            InputException.UnlessAngle(angle, Invariant($"The angle of the stripe from {from} to {to}"));
            InputException.Unless(
                to > 0 && from < domain.Width,
                $"The stripe from {from} to {to} is off the wall, which runs from 0 to {domain.Width}. Move it or remove it."
            );
            InputException.Unless(
                from >= previousEnd - (1e-12 * domain.Width),
                $"The stripe from {from} to {to} overlaps one that ends at {previousEnd}. Shorten one of them."
            );
            previousEnd = to;
        }

        ValidatePatches(domain);
        InputException.Unless(Profile.Count != 1, $"wall.profile has one row; it needs two or more.");
        for (int row = 0; row < Profile.Count; row++)
        {
            InputException.UnlessFinite(Profile[row].X, "An x of wall.profile");
            InputException.UnlessAngle(
                Profile[row].Angle,
                Invariant($"The angle of wall.profile at x = {Profile[row].X}")
            );
            InputException.Unless(
                row == 0 || Profile[row].X > Profile[row - 1].X,
                $"wall.profile must rise in x, but does not at x = {Profile[row].X}. Sort it, and use stripes for jumps."
            );
        }

        if (Profile is [var first, .., var last])
        {
            InputException.Unless(
                last.X > 0 && first.X < domain.Width,
                $"wall.profile runs from {first.X} to {last.X}, off the wall, which runs from 0 to {domain.Width}. Check its unit, or set domain.size."
            );
        }
    }

    private static double MeanAngle(double one, double other) =>
        180 * double.AcosPi((double.CosPi(one / 180) + double.CosPi(other / 180)) / 2);

    private void ValidateRange()
    {
        if (Advancing is null && Receding is null)
        {
            return;
        }

        InputException.Unless(
            Receding <= Advancing,
            $"Give both wall.advancing and wall.receding, with the advancing angle the larger."
        );
        InputException.UnlessAngle(Advancing!.Value, "wall.advancing");
        InputException.UnlessAngle(Receding!.Value, "wall.receding");
        InputException.Unless(
            IsPiecewiseConstant && !HasEdges,
            $"wall.advancing and wall.receding stand for a pattern too fine to draw, so the wall can have no other. Remove the pattern, or give wall.angle."
        );
    }

    private void ValidatePatches(Domain domain)
    {
        InputException.Unless(
            !VariesInY || domain.Geometry == Geometry.ThreeD,
            $"Discs, rectangles, maps and functions of x and y need domain.geometry = \"3d\". Otherwise use stripes or a profile."
        );
        Discs.ToList().ForEach(disc => disc.Validate(domain));
        Rectangles.ToList().ForEach(rectangle => rectangle.Validate(domain));
        if (Map is { Grid: var grid })
        {
            InputException.Unless(
                !grid.Is3D
                    && Math.Abs(grid.Width - domain.Width) + Math.Abs(grid.Height - domain.Size[1])
                        < 1e-9 * domain.Width,
                $"wall.map has {grid.Rows} rows of {grid.Columns} values, which do not span a wall of {domain.Width} by {domain.Size[1]} with square cells. Index it [y, x], with values on both edges."
            );
            var range = Interval.Around(Map.ToArray());
            InputException.UnlessAngle(range.Min, "The least angle of wall.map");
            InputException.UnlessAngle(range.Max, "The greatest angle of wall.map");
        }
    }

    private double Interpolate(double x)
    {
        int low = 0,
            high = Profile.Count - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Profile[middle].X <= x ? (middle, high) : (low, middle);
        }

        double fraction = (x - Profile[low].X) / (Profile[high].X - Profile[low].X);
        return Profile[low].Angle + (fraction * (Profile[high].Angle - Profile[low].Angle));
    }
}
