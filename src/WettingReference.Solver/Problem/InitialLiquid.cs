using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Problem;

/// <summary>The union of a case's initial shapes: as a field, and its volume.</summary>
internal static class InitialLiquid
{
    /// <summary>A field that is positive in the union: the largest of the shapes' own fields. Solids do not cut it.</summary>
    public static Field ToField(Case problem)
    {
        var grid = problem.Domain.ToGrid();
        var union = Field.FromFunction(grid, (_, _) => double.NegativeInfinity);
        foreach (var drop in problem.Drops)
        {
            var values = drop.ToField(grid).Values;
            InputException.Unless(
                values.ToArray().Any(value => value > 0),
                $"A drop is smaller than a cell of size {grid.Spacing:G4}, and covers no node. Raise domain.cells, or enlarge the drop."
            );
            for (int node = 0; node < values.Length; node++)
            {
                union.Values[node] = Math.Max(union.Values[node], values[node]);
            }
        }

        return union;
    }

    /// <summary>The union's volume outside the solid. It is exact, unless it <see cref="IsMeasuredOnTheGrid"/>.</summary>
    public static double Volume(Case problem)
    {
        var (domain, drops) = (problem.Domain, problem.Drops);
        InputException.Unless(
            drops.Count > 0,
            $"The case has a [sweep] but no [[drop]]. Run it as a sweep, or add a drop."
        );
        if (problem.HasSolidsOrLayer)
        {
            return LiquidOutline.Volume(problem) ?? LiquidOutline.VolumeOnTheGrid(problem);
        }

        if (AreApart(problem))
        {
            return drops.Sum(drop => drop.Volume(domain));
        }

        if (IsMeasuredOnTheGrid(problem))
        {
            return Interface.Of(ToField(problem)).Volume;
        }

        // V = ∫ (size of the union's section) dy. The section has square-root ends at each shape's top and bottom,
        // and kinks where outlines cross, so the rule is adaptive and starts anew at every top and bottom.
        var levels = drops.Select(drop => drop.Bounds(domain)).SelectMany(box => new[] { box[^1].Min, box[^1].Max });
        double tolerance = 1e-14 * drops.Sum(drop => drop.Volume(domain));
        return Quadrature.Adaptive(y => SectionSize(problem, y), levels, tolerance);
    }

    /// <summary>Whether the volume has no formula here: shapes overlap a field, or in 3D each other or a solid without symmetry.</summary>
    public static bool IsMeasuredOnTheGrid(Case problem)
    {
        if (problem.HasSolidsOrLayer)
        {
            return LiquidOutline.Volume(problem) is null;
        }

        return (problem.Domain.Geometry == Geometry.ThreeD || problem.Drops.Any(drop => drop is FieldDrop))
            && !AreApart(problem);
    }

    private static bool AreApart(Case problem)
    {
        var boxes = problem.Drops.Select(drop => drop.Bounds(problem.Domain)).ToList();
        static bool Meet(Interval[] one, Interval[] other) =>
            one.Zip(other).All(axis => axis.First.Overlaps(axis.Second));
        return !boxes.Where((one, index) => boxes.Take(index).Any(other => Meet(one, other))).Any();
    }

    private static double SectionSize(Case problem, double height)
    {
        double size = 0,
            covered = 0;
        foreach (
            var part in problem.Drops.SelectMany(drop => drop.Section(problem.Domain, height)).OrderBy(part => part.Min)
        )
        {
            double from = Math.Max(part.Min, covered),
                to = Math.Max(part.Max, from);
            size += problem.Domain.Geometry == Geometry.Planar ? to - from : Math.PI * ((to * to) - (from * from));
            covered = to;
        }

        return size;
    }
}
