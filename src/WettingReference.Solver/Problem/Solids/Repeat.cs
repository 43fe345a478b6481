namespace WettingReference;

/// <summary>A rectangular array of copies of a solid. Copy i along an axis is moved by i · pitch, from i = 0.</summary>
/// <remarks>All the copies count as the one solid of the case. Those that lie wholly outside the box are left out.</remarks>
public sealed record Repeat
{
    /// <summary>How many there are along each axis of the wall: [x], or [x, y] in 3D. One more entry stacks them upward.</summary>
    public required IReadOnlyList<int> Count { get; init; }

    /// <summary>The step from one to the next, in the order of <see cref="Count"/>.</summary>
    public required IReadOnlyList<double> Pitch { get; init; }

    /// <summary>The count and the pitch along x (0), y (1) or the height (2).</summary>
    internal (int Count, double Pitch) Along(int axis, Domain domain)
    {
        int entry = domain.Geometry == Geometry.ThreeD ? axis : axis / 2;
        bool isGiven = entry < Count.Count && (axis != 1 || domain.Geometry == Geometry.ThreeD);
        return isGiven ? (Count[entry], Pitch[entry]) : (1, 0);
    }

    /// <summary>The array of a 3D case as a plane one, in (x, height).</summary>
    internal Repeat InSection(Domain domain) =>
        new()
        {
            Count = [Along(0, domain).Count, Along(2, domain).Count],
            Pitch = [Along(0, domain).Pitch, Along(2, domain).Pitch],
        };

    internal void Validate(Domain domain, string name, int mostCopies)
    {
        int axes = domain.Size.Count - 1;
        InputException.Unless(
            (Count.Count == axes || Count.Count == axes + 1) && Pitch.Count == Count.Count,
            $"{name}.count and {name}.pitch must both be {(axes == 2 ? "[x, y] or [x, y, height]" : "[x] or [x, height]")}."
        );
        InputException.Unless(Count.All(count => count >= 1), $"{name}.count holds {Count.Min()}; give 1 or more.");
        double copies = Count.Aggregate(1.0, (product, count) => product * count);
        InputException.Unless(
            copies <= mostCopies,
            $"{name}.count asks for {copies} copies; the limit for this shape is {mostCopies}. Lower it, or solve one unit cell with domain.sides = \"symmetric\"."
        );
        foreach (var (count, pitch) in Count.Zip(Pitch))
        {
            InputException.Unless(
                double.IsFinite(pitch) && (pitch != 0 || count == 1),
                $"{name}.pitch holds {pitch}; give the finite step from one copy to the next, which is not 0."
            );
        }
    }
}
