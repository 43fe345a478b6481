namespace WettingReference.Problem;

/// <summary>The way back from a grid to its box, for callers that are given a field and no case.</summary>
internal static class GridDomain
{
    /// <summary>The domain that this grid covers. It undoes <see cref="Domain.ToGrid"/>.</summary>
    public static Domain ToDomain(this Grid grid) =>
        new()
        {
            Geometry = grid.Geometry,
            Size = [.. grid.Cells.Select(count => count * grid.Spacing)],
            Cells = grid.CellsX,
        };
}
