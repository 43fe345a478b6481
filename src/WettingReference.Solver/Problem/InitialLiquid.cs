using WettingReference.Problem.Solids;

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

        return IsMeasuredOnTheGrid(problem)
            ? Interface.Of(ToField(problem)).Volume
            : LiquidOutline.Volume(problem)!.Value;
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

    // Sorted along x, a box need only be compared with those that start before it ends.
    private static bool AreApart(Case problem)
    {
        List<Interval[]> boxes = [.. problem.Drops.Select(drop => drop.Bounds(problem.Domain))];
        boxes.Sort((one, other) => one[0].Min.CompareTo(other[0].Min));
        for (int first = 0; first < boxes.Count; first++)
        {
            for (int k = first + 1; k < boxes.Count && boxes[k][0].Min < boxes[first][0].Max; k++)
            {
                if (boxes[first].Zip(boxes[k]).All(axis => axis.First.Overlaps(axis.Second)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
