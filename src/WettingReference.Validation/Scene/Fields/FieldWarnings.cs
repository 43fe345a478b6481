namespace WettingReference.Scene.Fields;

/// <summary>Notices what a field's contour does not show: a drop too thin to reach its bulk value, trapped gas, and mist.</summary>
internal static class FieldWarnings
{
    /// <summary>Says if the level was taken from bulk values that a drop of this thickness may not reach.</summary>
    public static void OfAThinDrop(FieldContour contour, double thickness, Remarks remarks)
    {
        if (
            contour.Phases is { Kind: FieldKind.PhaseField, LevelIsGuessed: true, BulkIsFromRamp: false }
            && thickness < 2 * contour.InterfaceWidth(contour.SpacingAt(contour.Points))
        )
        {
            remarks.Warn(
                $"The drop is hardly thicker than its interface, so it may not reach its bulk value, and the level {contour.Phases.Level:G4} may be too near the outer phase's. Give --level."
            );
        }
    }

    // Gas that fills under half of each cell, or a mist of liquid, has no contour. It shows as mixed cells that have no
    // cell of the other phase within three along any axis or diagonal.
    public static void OfMixedCells(FieldContour contour, Remarks remarks, Func<Point3, bool> isWhole)
    {
        var (lattice, phases, inside) = (contour.Lattice, contour.Phases, contour.Regions.Inside);
        if (phases is not { Kind: FieldKind.VolumeFraction, IsSegmented: false })
        {
            return;
        }

        bool NearInterface(int node, int axis)
        {
            if (axis < 0)
            {
                return false;
            }

            for (int step = -3; step <= 3; step++)
            {
                int index = lattice.IndexOf(node, axis) + step;
                int other = node + (step * lattice.Stride(axis));
                if (
                    index >= 0
                    && index < lattice.Count(axis)
                    && (inside[other] != inside[node] || NearInterface(other, axis - 1))
                )
                {
                    return true;
                }
            }

            return false;
        }

        int dropCells = contour.Regions.EnclosedSizes.Values.Max();
        double[] stray = [0, 0];
        for (int node = 0; node < inside.Length; node++)
        {
            double foreign = Math.Abs(phases.Share(lattice.Values[node]) - inside[node]);
            if (foreign > 0.05 && isWhole(lattice.PlaceOf(node)) && !NearInterface(node, lattice.Axes - 1))
            {
                stray[inside[node]] += foreign;
            }
        }

        if (stray[1] > 5e-4 * dropCells)
        {
            remarks.Warn(
                $"The drop holds trapped gas: cells well inside it lack {100 * stray[1] / dropCells:G2}% of its volume."
            );
        }

        if (stray[0] > 5e-4 * dropCells)
        {
            remarks.Warn(
                $"There is debris: cells well outside the drop hold {100 * stray[0] / dropCells:G2}% of its volume."
            );
        }
    }
}
