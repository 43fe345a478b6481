using WettingReference.Scene.Fitting;

namespace WettingReference.Grading.Solids;

/// <summary>Puts to the test the mistakes that are usual on a solid, by undoing each and grading again.</summary>
internal sealed class SolidMistakes(Case problem, Reference reference, CheckLevel level, Mistakes trials)
{
    private readonly Specimen specimen = level.Specimen!.Thinned(5000);
    private readonly int up = problem.Domain.Size.Count - 1;

    /// <summary>What to say if the data show that the code's solid is made of whole cells, and that matters here.</summary>
    public static FormattableString? Staircase(CheckLevel level) =>
        level.Specimen!.Traits.Finding.SolidIsStaircase && level.SolidSlope > 1
            ? $"The code's solid is a staircase of whole cells, where the true one slopes by {level.SolidSlope:F0}° against the grid. Contact points stick on the steps' corners, and finer cells do not cure that. Take the angle against the true solid's normal."
            : (FormattableString?)null;

    public IEnumerable<Mistake> All()
    {
        // A narrower tube lifts its meniscus too, but only by chance to within a twentieth of the way to the mean level.
        if (Levels() is { } levels && Math.Abs(levels.OwnApex - levels.Mean) < 0.05 * Math.Abs(levels.Rise))
        {
            return [.. OfTheLevel(), .. OfTheSteps()];
        }

        return [.. OfTheSolidsPlace(), .. OfTheLevel(), .. OfTheSteps()];
    }

    // A solid with its surface moved into the fluid by some length. Other kinds than these are left as they are.
    private static Solid Grown(Solid solid, double by) =>
        solid switch
        {
            BallSolid ball => ball with { Radius = ball.Radius + by },
            TubeSolid tube => tube with { Radius = tube.Radius - by },
            CylinderSolid cylinder => cylinder with { Radius = cylinder.Radius + by, Height = cylinder.Height + by },
            BoxSolid box => box with
            {
                From = [.. box.From.Select(at => at - by)],
                To = [.. box.To.Select(at => at + by)],
            },
            WaveSolid waves => waves with { Height = waves.Height + by },
            PlaneSolid plane => plane with
            {
                Point =
                [
                    .. plane.Point.Zip(plane.Normal, (at, normal) =>
                        at + (by * normal / Solid.InSpace(plane.Normal).Length)
                    ),
                ],
            },
            _ => solid,
        };

    private string InCells(double length) =>
        length / level.Spacing is > 0.3 and < 0.8
            ? "about half a cell"
            : Invariant($"{length / level.Spacing:F1} cells");

    private IEnumerable<Mistake> OfTheSolidsPlace()
    {
        // An error that stays as the grid is refined is no part of a cell. The volume is either the case's, or else
        // what the initial shapes have outside the other solid.
        Case held = problem.Liquid.Level is null
            ? problem with
            {
                Liquid = problem.Liquid with { Volume = reference.Measures.Volume },
            }
            : problem;

        // The curvature in a tube is cos θ over its radius, so the one error passes for the other.
        string orTheAngle =
            problem.Solids is [TubeSolid] && double.IsFinite(level.AngleError)
                ? Invariant($" In a tube, an angle that is off by {level.AngleError:F1}° does much the same.")
                : "";
        foreach (Case start in level.Order < 0.5 ? [] : new[] { problem, held }.Distinct())
        {
            Case By(double length) => start with { Solids = [.. start.Solids.Select(solid => Grown(solid, length))] };
            if (Offsets(By(0)) is not { } before || Offsets(By(level.Spacing / 2)) is not { } after)
            {
                continue;
            }

            // The points' distances d are nearly linear in the growth e, so least squares gives e = (h/2) d₀·(d₀ − d₁) / |d₀ − d₁|².
            double[] change = [.. before.Zip(after, (one, other) => one - other)];
            double growth = level.Spacing / 2 * LeastSquares.Linear([change], before)[0];
            if (Math.Abs(growth) / level.Spacing is > 0.3 and < 1.5)
            {
                yield return new(
                    trials.AgainstOtherSolid(By(growth)),
                    $"The solid seems to be off: its surface lies {Math.Abs(growth):G3} too far {(growth > 0 ? "into the fluid" : "back")}, which is {InCells(Math.Abs(growth))}. Check whether the wall lies on the last solid node or half a cell from it.{orTheAngle}"
                );
            }
        }

        // A meniscus may shift along its tube for other reasons.
        bool isLayer = problem.HasLayer;
        int[] axes =
        [
            .. Enumerable
                .Range(0, isLayer ? up : up + 1)
                .Where(axis => axis > 0 || problem.Domain.Geometry != Geometry.Axisymmetric),
        ];
        Point3 shift = Alignment.FitShift(specimen, reference, axes);
        if (shift.Length > 0.2 * level.Spacing && shift.Length < reference.Radius(problem))
        {
            double most = axes.Max(axis => Math.Abs(shift[axis]));
            yield return new(
                trials.Moved(point => point - shift),
                $"The solid seems to be off: the interface is right, but for a shift by {shift.Length:G3}, which is {InCells(most)}. Check whether the solid was placed by nodes or by the cells' centres, or give --origin or --centering."
            );
        }
    }

    private MeniscusLevels? Levels()
    {
        if (
            !problem.HasLayer
            || problem.HasLayerAbove
            || ReferenceSection.Of(reference, problem) is not { Outlines: [var outline] } section
        )
        {
            return null;
        }

        double Width(Point a, Point b) => Math.Abs(a.X - b.X) * (section.IsRound ? a.X + b.X : 1);
        (Point A, Point B)[] sides = [.. outline.Zip(outline.Skip(1))];
        double mean =
            sides.Sum(side => Width(side.A, side.B) * (side.A.Y + side.B.Y) / 2)
            / sides.Sum(side => Width(side.A, side.B));

        // The apex is the lowest point of a meniscus that climbs its wall, and otherwise the highest.
        Interval exact = Interval.Around(outline.Select(point => point.Y));
        Interval own = Interval.Around(specimen.Probes.Select(point => point[up]));
        bool climbs = outline.MaxBy(point => section.Depth(point.InSpace)).Y > mean;
        return climbs ? new(mean, exact.Min, own.Min) : new(mean, exact.Max, own.Max);
    }

    // The liquid in a tube has the weight of a column up to the meniscus's mean level, which is what Jurin's law gives.
    private IEnumerable<Mistake> OfTheLevel()
    {
        if (Levels() is not { } levels)
        {
            yield break;
        }

        double lift = Alignment.FitShift(specimen, reference, [up])[up];
        double left = trials.Moved(point => point.With(up, point[up] - lift));
        if (Math.Abs(lift - levels.Rise) < 0.2 * Math.Abs(levels.Rise))
        {
            string source = problem.Liquid.Level is null ? "The volume gives" : "Jurin's law gives";
            yield return new(
                left,
                $"The apex stands at the meniscus's mean level, {levels.Mean:G5}. {source} that mean level, and not the apex, which is at {levels.Apex:G5}. Check the height that the code aims at or starts from."
            );
        }
        else if (problem.Liquid.Level is not null)
        {
            yield return new(
                left,
                $"The meniscus has the right shape, but stands {Math.Abs(lift):G3} too {(lift > 0 ? "high" : "low")}. Check that it has come to rest, and the reservoir's level."
            );
        }
    }

    // A code that sets Young's angle on the faces of its cells is off by the solid's slope against one axis or the other.
    private IEnumerable<Mistake> OfTheSteps()
    {
        double error = Math.Abs(level.AngleError);
        bool IsSlope(double slope) => slope > 3 && Math.Abs(error - slope) < 0.1 * slope;
        FormattableString? words = Staircase(level);
        if (words is null && (IsSlope(level.SolidSlope) || (level.SolidSlope > 3 && IsSlope(90 - level.SolidSlope))))
        {
            words =
                $"The angle is off by {error:F1}°, which is the solid's slope against the grid. The code seems to set it on a staircase of whole cells. Take it against the true solid's normal.";
        }

        bool isThroughVapour = Math.Abs(trials.Young + level.AngleError - (180 - trials.Young)) < 2;
        if (words is not null && error > 1 && !isThroughVapour)
        {
            yield return new(trials.AtAngle(trials.Young + level.AngleError), words);
        }
    }

    // The specimen's signed distances from another case's answer.
    private double[]? Offsets(Case other)
    {
        if (Mistakes.ReferenceOf(other) is not { } against)
        {
            return null;
        }

        Specimen some = specimen.Thinned(500);
        Func<Point3, Point3> undo = Alignment.Of(some, against, other).Undo;
        return [.. some.Probes.Select(point => against.Smooth(undo(point)))];
    }

    // The heights of the exact meniscus's mean level and its apex, and of the specimen's apex.
    private sealed record MeniscusLevels(double Mean, double Apex, double OwnApex)
    {
        public double Rise => Mean - Apex;
    }
}
