namespace WettingReference.Shapes;

/// <summary>One side of a box.</summary>
/// <remarks>
/// The solver's wall is always the floor. This serves to say where the wall is in another code's data.
/// </remarks>
/// <param name="Axis">The axis that the side stands across: 0 for x, 1 for y, 2 for z.</param>
/// <param name="IsHigh">Whether it lies at the greatest value of that coordinate.</param>
internal readonly record struct Side(int Axis, bool IsHigh)
{
    /// <summary>The sign of the direction that leads from this side into the box.</summary>
    public int Inward => IsHigh ? -1 : 1;

    /// <summary>The sides of a box of two or three axes, the likeliest wall first: the floor, then y−, x− and the high sides.</summary>
    public static IEnumerable<Side> All(int axes)
    {
        foreach (bool isHigh in new[] { false, true })
        {
            for (int axis = axes - 1; axis >= 0; axis--)
            {
                yield return new Side(axis, isHigh);
            }
        }
    }

    /// <summary>The end of a range that lies on this side.</summary>
    public double Of(Interval range) => IsHigh ? range.Max : range.Min;
}
