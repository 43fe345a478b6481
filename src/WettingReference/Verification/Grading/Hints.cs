namespace WettingReference;

/// <summary>Looks for the usual mistakes. Each is put to the test: it is named only if undoing it removes most of the error.</summary>
internal static class Hints
{
    private const double ExplainedBelow = 0.35;

    public static IEnumerable<string> For(
        Case problem,
        Reference reference,
        List<CheckLevel> levels,
        CheckOptions options,
        bool atRounding
    )
    {
        var finest = levels[^1];
        var hints = new List<FormattableString>();
        if (atRounding)
        {
            hints.Add(
                $"Every point lies on the reference to rounding level. What is left of the Hausdorff distance is the gap between a chord and its arc."
            );
        }

        // A code that converges at second order, or meets the bound asked of it, has made none of these mistakes.
        bool suspect =
            finest.Partial
            || (
                !atRounding
                && !(finest.Order > 1.5)
                && !(options.MinOrder is null && finest.Hausdorff <= options.MaxError)
            );
        var best = suspect
            ? Trials(problem, reference, finest)
                .OrderBy(trial => trial.Left)
                .FirstOrDefault(trial => trial.Left < ExplainedBelow * finest.Hausdorff)
            : default;
        if (best.Hint is not null)
        {
            hints.Add(
                $"{Invariant(best.Hint)} That would bring the distance from {finest.Hausdorff:G2} to {best.Left:G2}."
            );
        }

        if (finest.Order < Check.StalledOrder && !atRounding && best.Hint is null)
        {
            hints.Add(
                $"The error has stopped falling: the order between the two finest files is {finest.Order:F2}. Something that does not shrink with the grid sets it, such as the time step, the stopping tolerance, the interface's width, or too few digits in the files."
            );
        }

        if (
            finest.ContouringError > finest.Hausdorff / 3
            && finest.ContouringError < finest.Spacing
            && best.Hint is null
        )
        {
            hints.Add(
                $"Our own contouring of a perfect field gives {finest.ContouringError:G2} on the finest grid, so that much of its {finest.Hausdorff:G2} may not be your code's."
            );
        }

        if (problem.Domain.Geometry == Geometry.ThreeD && finest.Specimen is { IsPoints: true, Spacing: null })
        {
            hints.Add(
                $"Bare points in 3D say nothing of the surface between them, and a hole as small as their gaps goes unseen. Give facets to have that graded too."
            );
        }

        if (reference.Uncertainty > finest.Hausdorff / 3)
        {
            hints.Add(
                $"The reference is uncertain by {reference.Uncertainty:G2}, which is not small beside the finest error. Raise domain.cells in the case."
            );
        }

        return hints.Select(Invariant);
    }

    // Each mistake, with the distance that is left once it is undone.
    private static IEnumerable<(double Left, FormattableString? Hint)> Trials(
        Case problem,
        Reference reference,
        CheckLevel level
    )
    {
        var specimen = level.Specimen!.Thinned(20_000).Moved(point => point + level.Slide.InSpace);
        double Moved(Func<Point3, Point3> move) => Left(specimen.Moved(move), reference, problem);
        double Against(Case other) =>
            KnownAnswer.TryFor(other) is { } answer ? Left(specimen, Reference.Exact(answer), other) : double.NaN;
        double AtAngle(double degrees) =>
            problem.Wall.IsUniform && degrees is > 0.1 and < 179.9
                ? Against(problem with { Wall = problem.Wall with { Angle = degrees } })
                : double.NaN;
        double young = problem.Wall.Angle,
            asRadians = double.RadiansToDegrees(Math.Acos(Math.Cos(young))),
            height = problem.Domain.Height;
        int up = problem.Domain.Size.Count - 1;

        yield return (
            AtAngle(180 - young),
            $"The drop has an angle of {180 - young}°, not {young}°. The angle seems to be taken through the vapour; it is meant through the liquid. Check the sign of the wall's condition."
        );
        yield return (
            AtAngle(asRadians),
            $"The drop has an angle of {asRadians:F1}°, which is {young} radians. The angle in degrees seems to be used as radians."
        );
        yield return (
            Moved(point => up == 1 ? new(point.Y, point.X, 0) : new(point.Z, point.Y, point.X)),
            $"The axes seem to be swapped: the wall is along the first coordinate's zero. Transpose the data, or give --wall left."
        );
        if (up == 2)
        {
            yield return (
                Moved(point => new(point.X, point.Z, point.Y)),
                $"The height seems to be the second coordinate; it is meant to be the third. Give --columns 1,3,2, or transpose a matrix."
            );
        }

        yield return (
            Moved(point => up == 1 ? new(point.X, height - point.Y, 0) : point with { Z = height - point.Z }),
            $"The data seem to be upside down. Give --wall top."
        );
        if (
            problem.Domain.Geometry != Geometry.Axisymmetric
            && new Placement(problem, new CheckOptions()).Mirrored(specimen.Elements) is { Length: > 0 } mirrored
        )
        {
            var whole = new Specimen(specimen.Name, specimen.Reading, mirrored) { Spacing = specimen.Spacing };
            yield return (Left(whole, reference, problem), $"The file seems to hold half a drop. Give --mirror.");
        }

        // The two mistakes above are angles too, so this one is left to them where it is near either.
        double found = young + level.AngleError;
        if (Math.Abs(found - (180 - young)) > 2 && Math.Abs(found - asRadians) > 2 && problem.Liquid.Gravity == 0)
        {
            yield return (
                AtAngle(found),
                $"The drop is a cap of {found:F1}°, not {young}°. Check the wall's condition, and that the case has your angle."
            );
        }

        double lift = Alignment.FitShift(level.Specimen, reference, [up])[up],
            cells = Math.Abs(lift) / level.Spacing;
        string amount = cells is > 0.3 and < 0.75
            ? "about half a cell. Check whether the wall lies on the first node or half a cell from it"
            : Invariant($"{cells:G2} cells. Check where the wall lies, or give --origin");
        yield return (
            Moved(point => up == 1 ? point with { Y = point.Y - lift } : point with { Z = point.Z - lift }),
            $"The wall seems to be off: the drop stands {Math.Abs(lift):G3} too {(lift > 0 ? "high" : "low")}, which is {amount}."
        );

        double ratio =
            Interval.Around(specimen.Probes.Select(point => point[up])).Max
            / Interval.Around(reference.Samples.Select(point => point[up])).Max;
        if (ratio is > 1.8 or (> 0 and < 0.55))
        {
            yield return (
                Moved(point => 1 / ratio * point),
                $"The drop is {ratio:G3} times the size that it should be. If its unit of length is another, give --scale, here about {1 / ratio:G3}."
            );
        }
        else if (
            level.VolumeError is > -0.9 and < 9
            && problem.Volume() * (1 + level.VolumeError) is var volume
            && volume < problem.Domain.Capacity
        )
        {
            yield return (
                Against(problem with { Liquid = problem.Liquid with { Volume = volume } }),
                $"The drop has the right shape, but has {(level.VolumeError < 0 ? "lost" : "gained")} {100 * Math.Abs(level.VolumeError):G3}% of its volume. Check that the code conserves volume, and starts with the right one."
            );
        }
    }

    private static double Left(Specimen specimen, Reference reference, Case problem) =>
        Check.Grade(specimen, reference, problem, null, CancellationToken.None).Hausdorff;
}
