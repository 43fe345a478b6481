using WettingReference.Grading.Solids;
using WettingReference.Scene;
using WettingReference.Scene.Solids;

namespace WettingReference.Grading;

/// <summary>A mistake that a code or its user may have made.</summary>
/// <param name="Left">The distance that is left once it is undone, or NaN if it cannot be.</param>
/// <param name="Words">The mistake and its remedy.</param>
internal sealed record Mistake(double Left, FormattableString Words);

/// <summary>Puts each of the usual mistakes to the test, by undoing it and grading again.</summary>
internal sealed class Mistakes(Case problem, Reference reference, CheckLevel level)
{
    // On a solid the specimen stays where its turn was undone, which is as right as where it was.
    private readonly Specimen specimen = level
        .Specimen!.Thinned(20_000)
        .Moved(point => reference.Solid is null ? point + level.Slide.InSpace : point);
    private readonly int up = problem.Domain.Size.Count - 1;

    /// <summary>The liquid's angle in the case, on the solid if there is one.</summary>
    public double Young => ThroughLiquid(problem.Solids is [{ Angle: { } own }, ..] ? own : problem.Wall.Angle);

    private double HeightRatio => specimen.Probes.Max(point => point[up]) / reference.Samples.Max(point => point[up]);

    private bool IsOtherUnit => reference.Solid is null && HeightRatio is > 1.8 or (> 0 and < 0.55);

    public static Reference? ReferenceOf(Case other)
    {
        try
        {
            return KnownAnswer.TryFor(other) is { } answer ? Reference.Exact(answer).OnTheSolidsOf(other) : null;
        }
        catch (InputException)
        {
            // Undoing a mistake may leave no valid case, as when a solid that is moved swallows the drop.
            return null;
        }
    }

    /// <summary>The mistakes. Of those that explain the distance equally well, the earlier says more.</summary>
    /// <remarks>Data on a solid have been cut by it where they lay, so their axes and their unit can no longer be changed.</remarks>
    public IEnumerable<Mistake> All() =>
        reference.Solid is null
            ?
            [
                .. OfTheAngle(),
                .. OfTheAxes(),
                .. OfAHalf(),
                .. OfTheWall(),
                .. OfTheUnit(),
                .. OfTheVolume(),
                .. OfOtherPieces(),
            ]
            :
            [
                .. new SolidMistakes(problem, reference, level, this).All(),
                .. OfTheAngle(),
                .. OfAHalf(),
                .. OfTheVolume(),
                .. OfOtherPieces(),
            ];

    /// <summary>The distance that is left if the liquid's angle is another.</summary>
    public double AtAngle(double degrees)
    {
        if (!problem.Wall.IsUniform || degrees is not (> 0.1 and < 179.9))
        {
            return double.NaN;
        }

        bool HasYoung(Solid solid) => ThroughLiquid(solid.Angle ?? problem.Wall.Angle) == Young;
        return Against(
            problem with
            {
                Wall = problem.Wall with { Angle = ThroughLiquid(degrees) },
                Solids =
                [
                    .. problem.Solids.Select(solid =>
                        solid with
                        {
                            Angle = HasYoung(solid) ? ThroughLiquid(degrees) : solid.Angle ?? problem.Wall.Angle,
                        }
                    ),
                ],
            }
        );
    }

    /// <summary>The distance that is left if the specimen is moved.</summary>
    public double Moved(Func<Point3, Point3> move) => Left(specimen.Moved(move), reference, problem);

    /// <summary>The distance from another case's answer.</summary>
    public double Against(Case other) =>
        ReferenceOf(other) is { } against ? Left(specimen, against, other) : double.NaN;

    /// <summary>The same for a case whose solid lies elsewhere.</summary>
    /// <remarks>The specimen was cut by the first case's solid, so what it lacks within an element of that is no fault.</remarks>
    public double AgainstOtherSolid(Case other)
    {
        if (ReferenceOf(other) is not { } against)
        {
            return double.NaN;
        }

        Point3[] clear = Array.FindAll(against.Samples, point => reference.Clearance(point) > specimen.Traits.Spacing);
        return clear.Length == 0 ? double.NaN : Left(specimen, against with { Samples = clear }, other);
    }

    // The case is here that of the enclosed phase, and the user thinks in the liquid's angle.
    private double ThroughLiquid(double angle) => specimen.Traits.Finding.IsBubble ? 180 - angle : angle;

    private IEnumerable<Mistake> OfTheAngle()
    {
        bool isBubble = specimen.Traits.Finding.IsBubble;
        double young = Young;
        double asRadians = double.RadiansToDegrees(Math.Acos(Math.Cos(young)));
        string remedy = specimen.Traits.Finding.MayBeBubble
            ? "If the file holds a bubble, give --liquid high. Otherwise check"
            : "Check";
        yield return new(
            AtAngle(180 - young),
            $"The drop has an angle of {180 - young}°, not {young}°. The angle seems to be taken through the vapour; it is meant through the liquid. {remedy} the sign of the wall's condition."
        );
        yield return new(
            AtAngle(asRadians),
            $"The drop has an angle of {asRadians:F1}°, which is {young} radians. The angle in degrees seems to be used as radians."
        );

        // The two mistakes above are angles too, so this one is left to them where it is near either.
        bool isCap = reference.Solid is null && problem.Liquid.Gravity == 0;
        double found = young + (isCap ? level.AngleError : level.ContactAngleError);
        if (Math.Abs(found - (180 - young)) > 2 && Math.Abs(found - asRadians) > 2)
        {
            yield return new(
                AtAngle(found),
                $"The drop {(isCap ? "is a cap of" : "meets the solid at")} {found:F1}°, not {young}°. Check the wall's condition, and that the case has your angle."
            );
        }

        if (
            reference.Solid is null
            && Grader.FitOf(specimen)?.Shape is { ReachesWall: true } shape
            && Math.Abs(shape.Gravity - problem.Liquid.Gravity) > 0.05 * Math.Abs(shape.Gravity)
        )
        {
            yield return new(
                Against(problem with { Liquid = problem.Liquid with { Gravity = shape.Gravity } }),
                $"The drop has the shape that liquid.gravity = {(isBubble ? -1 : 1) * shape.Gravity + 0.0:G6} gives. That key is ρg/γ, the inverse square of the capillary length, and not the acceleration g."
            );
        }
    }

    private IEnumerable<Mistake> OfTheAxes()
    {
        yield return new(
            Moved(point => point.With(0, point[up]).With(up, point.X)),
            $"The axes seem to be swapped: the wall is along the first coordinate's zero. Transpose the data, or give --wall left."
        );
        if (up == 2)
        {
            yield return new(
                Moved(point => new(point.X, point.Z, point.Y)),
                $"The height seems to be the second coordinate; it is meant to be the third. Give --wall y-, or --columns 1,3,2."
            );
        }

        yield return new(
            Moved(point => point.With(up, problem.Domain.Height - point[up])),
            $"The data seem to be upside down. Give --wall top."
        );
    }

    private IEnumerable<Mistake> OfAHalf()
    {
        if (
            problem.Domain.Geometry != Geometry.Axisymmetric
            && new Mirroring(problem, specimen.Elements, null, []) is var mirroring
            && mirroring.Copies > 1
            && mirroring.Whole(specimen.Elements) is { Length: > 0 } whole
        )
        {
            yield return new(
                Left(specimen.With(whole), reference, problem),
                $"The file seems to hold {(mirroring.Copies == 2 ? "half" : "a quarter of")} a drop. Give --mirror."
            );
        }
    }

    private IEnumerable<Mistake> OfTheWall()
    {
        double lift = Alignment.FitShift(level.Specimen!, reference, [up])[up];
        double cells = Math.Abs(lift) / level.Spacing;
        string amount = cells is > 0.3 and < 0.75
            ? "about half a cell. Check whether the wall lies on the first node or half a cell from it"
            : Invariant($"{cells:G2} cells. Check where the wall lies, or give --origin, --wall-at or --ghost");
        yield return new(
            Moved(point => point.With(up, point[up] - lift)),
            $"The wall seems to be off: the drop stands {Math.Abs(lift):G3} too {(lift > 0 ? "high" : "low")}, which is {amount}."
        );
    }

    private IEnumerable<Mistake> OfTheUnit()
    {
        double ratio = HeightRatio;
        if (IsOtherUnit)
        {
            yield return new(
                Moved(point => 1 / ratio * point),
                $"The drop is {ratio:G3} times the size that it should be. If its unit of length is another, give --scale, here about {1 / ratio:G3}."
            );
        }
    }

    private IEnumerable<Mistake> OfTheVolume()
    {
        double volume = reference.Measures.Volume * (1 + level.VolumeError);
        if (
            !IsOtherUnit
            && problem.Liquid.Level is null
            && level.VolumeError is > -0.9 and < 9
            && volume < problem.Domain.Capacity
        )
        {
            yield return new(
                Against(problem with { Liquid = problem.Liquid with { Volume = volume } }),
                $"The drop has the right shape, but has {(level.VolumeError < 0 ? "lost" : "gained")} {100 * Math.Abs(level.VolumeError):G3}% of its volume. Check that the code conserves volume, and starts with the right one."
            );
        }
    }

    private IEnumerable<Mistake> OfOtherPieces()
    {
        if (specimen.Traits.Others is [var other, ..])
        {
            string what =
                other.Kind == PieceKind.Hole ? "a bubble in the drop" : "pieces or stray points apart from the drop";
            Point3 first = other.Elements[0].A;
            string place = string.Join(
                ", ",
                Enumerable.Range(0, up + 1).Select(axis => Invariant($"{first[axis]:G4}"))
            );
            yield return new(
                Comparison.Of(specimen, reference, problem, default).Hausdorff,
                $"The distance is set by {what}, as at ({place}). Remove them, or what makes them."
            );
        }
    }

    // Every other mistake leaves the other pieces as far off as they were.
    private static double Left(Specimen trial, Reference against, Case other)
    {
        if (against.Solid is { } solid)
        {
            // What ran on into the code's own solid may lie outside the case's, and is cut off once that is put right.
            trial = trial.With([.. Clipping.Outside([.. trial.Elements], solid.Depth, trial.Traits.Spacing, out _)]);
            if (trial.Elements.Length < 3)
            {
                return double.NaN;
            }
        }

        Comparison comparison = Comparison.Of(trial, against, other, default);
        var strays = comparison
            .Specimen.Traits.Others.SelectMany(piece => piece.Elements)
            .Select(element => Math.Abs(against.Distance(element.A)));
        return strays.Append(comparison.Hausdorff).Max();
    }
}
