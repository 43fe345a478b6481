namespace WettingReference.Shapes;

/// <summary>The place where the interface crosses the grid line between two neighbouring nodes.</summary>
/// <remarks>
/// These are the interface's vertices, so redistancing and the volume correction both rest on them. Linear
/// interpolation would misplace them by O(h²), at every step anew. The cubic used here errs by O(h⁴).
/// </remarks>
/// <param name="First">The index of the node nearer the origin.</param>
/// <param name="Second">The index of the other node.</param>
/// <param name="Fraction">How far along from the first to the second, from 0 to 1.</param>
internal readonly record struct Crossing(int First, int Second, double Fraction)
{
    // The distance to a circle has fourth differences of up to 3 (κh)³. This is that of a radius of five cells.
    private const double SmoothFourthDifference = 0.024;

    /// <summary>Another field's value here, by linear interpolation.</summary>
    public double Sample(ILevelSet field)
    {
        double first = field.BoundedAt(First);
        return first + (Fraction * (field.BoundedAt(Second) - first));
    }

    /// <summary>Whether a field has values at both of its nodes.</summary>
    public bool IsValidIn(ILevelSet field) => double.IsFinite(field[First] + field[Second]);

    /// <summary>Finds where the cubic through four nodes of a grid line takes the value <paramref name="level"/>.</summary>
    /// <param name="field">The field. At the edge of a band, as at that of the grid, the stencil is one-sided.</param>
    /// <param name="level">The contour's level. One node of the edge is above it, and the other is not.</param>
    /// <param name="first">The edge's first node.</param>
    /// <param name="axis">The axis along which the line runs.</param>
    /// <param name="slopeAcross">The field's change over one cell at right angles to the line.</param>
    /// <param name="quintic">Whether to refine the place with the quintic through six nodes.</param>
    public static Crossing Locate(
        ILevelSet field,
        double level,
        Node first,
        int axis,
        double slopeAcross,
        bool quintic = false
    )
    {
        // The stencil grows from the edge, by turns backward and forward, for as long as there are valid nodes.
        const int Middle = 4;
        Span<double> line = stackalloc double[10];
        line[Middle] = field.Along(first, axis, steps: 0);
        line[Middle + 1] = field.Along(first, axis, steps: 1);
        int back = 0;
        int ahead = 1;
        int width = quintic ? 6 : 4;
        for (int turn = 0; turn < Middle && back + ahead + 1 < width; turn++)
        {
            if (back == turn)
            {
                line[Middle - back - 1] = field.Along(first, axis, -back - 1);
                back += double.IsFinite(line[Middle - back - 1]) ? 1 : 0;
            }

            if (ahead == turn + 1 && back + ahead + 1 < width)
            {
                line[Middle + ahead + 1] = field.Along(first, axis, ahead + 1);
                ahead += double.IsFinite(line[Middle + ahead + 1]) ? 1 : 0;
            }
        }

        Span<double> stencil = line.Slice(Middle - back, back + ahead + 1);
        double fraction = FractionAlong(stencil, level, back, slopeAcross);
        return new Crossing(field.Grid.IndexOf(first), field.Grid.IndexOf(first.Moved(axis, 1)), fraction);
    }

    /// <summary>The root between the values at position and position + 1. Six values give the quintic's, and four the cubic's.</summary>
    public static double FractionAlong(ReadOnlySpan<double> values, double level, int position, double slopeAcross)
    {
        int edges = values.Length - 1;
        double start = values[position] - level;
        double end = values[position + 1] - level;
        if (edges < 3)
        {
            return start / (start - end);
        }

        // In units of the field's change over one cell, so that the field's own scale drops out.
        double largest = Math.Max(Math.Abs(end - start), Math.Abs(slopeAcross));
        double unit = largest * new Point((end - start) / largest, slopeAcross / largest).Length;

        // The second differences D₀ and D₁ at the edge's two nodes. At an end of the line the missing one is
        // extrapolated, which gives the one-sided cubic.
        int centre = Math.Clamp(position, 1, edges - 2);
        double lower = (values[centre - 1] - (2 * values[centre]) + values[centre + 1]) / unit;
        double upper = (values[centre] - (2 * values[centre + 1]) + values[centre + 2]) / unit;
        double d0 = lower;
        double d1 = upper;
        if (position == 0)
        {
            d0 = (2 * lower) - upper;
            d1 = lower;
        }
        else if (position == edges - 1)
        {
            d0 = upper;
            d1 = (2 * upper) - lower;
        }

        // Between two drops a distance has a ridge, and a cubic across it would push the drops apart at each
        // redistancing. So a second difference that is of the order of the slope yields to the other one, as in
        // WENO interpolation. Where the field is resolved D is about κh, and the change is far below the cubic's error.
        double rough0 = Roughness(d0);
        double rough1 = Roughness(d1);
        double shift = (rough0 - rough1) / (1 + rough0 + rough1) * (d1 - d0);
        if (shift * (d1 - d0) > 0)
        {
            d0 += shift;
        }
        else
        {
            d1 += shift;
        }

        double t = Root(start / unit, end / unit, d0, d1);
        if (edges == 5)
        {
            // Everett's formula: the quintic is the cubic with D₁ + F₁ (t² − 4) / 20 for D₁, and likewise for D₀.
            // The change is small, so the cubic's t will do in it.
            var (f0, f1) = FourthDifferences(values, position, unit);
            d0 += f0 * (((1 - t) * (1 - t)) - 4) / 20;
            d1 += f1 * ((t * t) - 4) / 20;

            // At an end of the line, the missing D was extrapolated as if F were zero.
            d0 += position == 0 ? f1 : 0;
            d1 += position == edges - 1 ? f0 : 0;
            t = Root(start / unit, end / unit, d0, d1);
        }

        return t;
    }

    // F₀ and F₁ at the edge's two nodes, from six nodes of the line. They fade where the field is rough.
    private static (double, double) FourthDifferences(ReadOnlySpan<double> v, int position, double unit)
    {
        double third = (v[0] - (4 * v[1]) + (6 * v[2]) - (4 * v[3]) + v[4]) / unit;
        double fourth = (v[1] - (4 * v[2]) + (6 * v[3]) - (4 * v[4]) + v[5]) / unit;
        double roughness = ((third * third) + (fourth * fourth)) / (SmoothFourthDifference * SmoothFourthDifference);
        double trust = 1 / (1 + (roughness * roughness));

        // F is linear along a quintic.
        int past = position - 2;
        return (trust * (third + (past * (fourth - third))), trust * (fourth + (past * (fourth - third))));
    }

    /// <summary>Far below 1 for a resolved field, and far above for a second difference of the order of the slope.</summary>
    public static double Roughness(double secondDifference)
    {
        // (D / 0.3)⁶, capped so that it stays finite. D = 0.3 is a radius of curvature of about three cells.
        double square = Math.Min(secondDifference * secondDifference / 0.09, 1e30);
        return square * square * square;
    }

    // p(t) = (1 − t) p₀ + t p₁ + t (t − 1) [(2 − t) D₀ + (1 + t) D₁] / 6, by Newton's method inside a bracket.
    private static double Root(double p0, double p1, double d0, double d1)
    {
        double c3 = (d1 - d0) / 6;
        double c2 = d0 / 2;
        double c1 = p1 - p0 - c2 - c3;
        double low = 0;
        double high = 1;
        double t = p0 / (p0 - p1);
        if (p0 == 0 || p1 == 0)
        {
            return t;
        }

        // Sixty halvings would take the bracket below rounding, even if no step of Newton's were accepted.
        for (int iteration = 0; iteration < 60; iteration++)
        {
            double value = p0 + (t * (c1 + (t * (c2 + (t * c3)))));
            bool rootIsAhead = (value > 0) == (p0 > 0);
            if (rootIsAhead)
            {
                low = t;
            }
            else
            {
                high = t;
            }

            double next = t - (value / (c1 + (t * ((2 * c2) + (3 * t * c3)))));
            if (!(next >= low && next <= high))
            {
                next = (low + high) / 2;
            }
            else if (Math.Abs(next - t) < 1e-9)
            {
                // Newton's method squares the error, so the next change would be below rounding.
                return next;
            }

            t = next;
        }

        return t;
    }
}
