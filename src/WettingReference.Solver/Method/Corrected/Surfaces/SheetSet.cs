namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The indices of the other sheets on which a vertex lies. There are three at most, as in a corner of the box.</summary>
internal readonly struct SheetSet
{
    // Each index is kept as 1 more than it is, so that 0 can stand for none.
    private readonly int first;
    private readonly int second;
    private readonly int third;

    private SheetSet(int first, int second, int third) => (this.first, this.second, this.third) = (first, second, third);

    public bool IsEmpty => first == 0;

    /// <summary>The index that was added first, or null.</summary>
    public int? Earliest => IsEmpty ? null : first - 1;

    public SheetSet With(int sheet)
    {
        if (IsEmpty)
        {
            return new SheetSet(sheet + 1, 0, 0);
        }

        return second == 0 ? new SheetSet(first, sheet + 1, 0) : new SheetSet(first, second, sheet + 1);
    }

    /// <summary>Those that are in both sets.</summary>
    public SheetSet SharedWith(SheetSet other)
    {
        SheetSet shared = default;
        foreach (int entry in (ReadOnlySpan<int>)[first, second, third])
        {
            if (entry != 0 && (entry == other.first || entry == other.second || entry == other.third))
            {
                shared = shared.With(entry - 1);
            }
        }

        return shared;
    }
}
