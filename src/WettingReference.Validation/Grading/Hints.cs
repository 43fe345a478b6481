using WettingReference.Grading.Solids;

namespace WettingReference.Grading;

/// <summary>Says what is likely to have caused a fail, and what limits a grade.</summary>
internal static class Hints
{
    // A mistake is named only if undoing it leaves less than this share of the distance.
    private const double ExplainedBelow = 0.35;

    // Below this order between two files, the error has stopped falling.
    private const double StalledOrder = 0.75;

    public static IEnumerable<string> For(
        Case problem,
        Reference reference,
        List<CheckLevel> levels,
        Verdict verdict,
        bool hasFailed
    )
    {
        CheckLevel finest = levels[^1];
        Specimen specimen = finest.Specimen!;
        var hints = new List<FormattableString>();
        if (finest.IsPerfect && verdict.AsksForAnOrder)
        {
            hints.Add($"The finest field cannot be told from a perfect one on its grid, so any order counts as met.");
        }
        else if (verdict.IsAtRounding && !finest.IsPerfect)
        {
            hints.Add(
                $"Every point lies on the reference to rounding level. What is left of the Hausdorff distance is the gap between a chord and its arc."
            );
        }

        // A verdict never contradicts its hint, so a pass names no mistake. Nor has a code made one that converges at second order.
        bool isRight = finest.IsPerfect || verdict.IsAtRounding;
        bool isSuspect = hasFailed && (finest.Partial || (!isRight && (!(finest.Order > 1.5) || verdict.IsBiased)));
        List<Mistake> mistakes = isSuspect ? [.. new Mistakes(problem, reference, finest).All()] : [];
        mistakes.RemoveAll(mistake => !(mistake.Left < ExplainedBelow * finest.Hausdorff));

        // On a solid several mistakes may change the interface alike, as a wider slit and another angle do.
        double tie = reference.Solid is null ? 0 : 0.03 * finest.Hausdorff;
        Mistake? best = mistakes.Find(mistake => mistake.Left <= mistakes.Min(other => other.Left) + tie);
        if (best is not null)
        {
            hints.Add(
                $"{Invariant(best.Words)} That would bring the distance from {finest.Hausdorff:G2} to {best.Left:G2}."
            );
        }
        else if (isSuspect && reference.Solid is not null && MissesTheSolid(finest, reference))
        {
            hints.Add(
                $"The interface does not stand on the case's solid. If the files have another origin or unit, give --origin or --scale."
            );
        }
        else if (isSuspect && SolidMistakes.Staircase(finest) is { } staircase)
        {
            hints.Add(staircase);
        }
        else if (isSuspect && finest.Order < StalledOrder)
        {
            hints.Add(
                $"The error has stopped falling: the order between the two finest files is {finest.Order:F2}. Something that does not shrink with the grid sets it, such as the time step, the stopping tolerance, the interface's width, or too few digits in the files."
            );
        }
        else if (hasFailed && !isRight && verdict.OrderOf(levels) < StalledOrder)
        {
            string angles = string.Join(", ", levels.Select(level => Invariant($"{level.AngleError:F1}°")));
            hints.Add(
                $"The code does not converge on these grids: from coarse to fine its angle is off by {angles}. Check that each run has come to rest, and the wall's condition."
            );
        }

        if (problem.Domain.Geometry == Geometry.ThreeD && specimen is { IsPoints: true, Spacing: null })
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

    // It is many cells off, and either has no contact points to measure or stays as far from the solid.
    private static bool MissesTheSolid(CheckLevel level, Reference reference)
    {
        double far = 5 * level.Spacing;
        double clearance = level.Specimen!.Thinned(5000).Probes.Min(reference.Clearance);
        return level.Error > far && (double.IsNaN(level.AngleError) || clearance > far);
    }
}
