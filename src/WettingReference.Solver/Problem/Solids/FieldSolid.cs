using WettingReference.Problem.Solids;
using WettingReference.Problem.Solids.Sampled;

namespace WettingReference;

/// <summary>The region where a field is positive. The field spans the domain, on a grid of any spacing.</summary>
/// <remarks>A field of just two values is a voxel mask. The larger is the solid, and its steps are smoothed away.</remarks>
public sealed record FieldSolid : Solid
{
    /// <summary>The values. They need not be a distance, but a smooth field gives a smooth surface.</summary>
    public required Field Field { get; init; }

    /// <summary>Whether the values lie at the centres of cells, N for N cells. By default they lie on nodes.</summary>
    public bool Voxels { get; init; }

    // Each copy takes a pass over the field.
    private protected override int MostCopies(Domain domain) => 100;

    internal override Extent Bounds(Domain domain) => Shape(domain).Bounds;

    internal override void ValidateShape(Domain domain, string name)
    {
        int[] values = [.. Field.Grid.Cells.Select(count => count + 1)];
        string shape = string.Join(" by ", Enumerable.Reverse(values));
        bool spansAsVoxels = FieldDrop.Spans(values, domain);
        bool spansAsNodes = FieldDrop.Spans(Field.Grid.Cells, domain);
        InputException.Unless(
            Voxels || spansAsNodes || !spansAsVoxels,
            $"The field of the {name} has {shape} values, which span the domain only if they lie at the centres of cells. If they do, set {name}.voxels = true."
        );
        InputException.Unless(
            !Voxels || spansAsVoxels,
            $"The field of the {name} has {shape} voxels, which do not fill the domain with square cells. {(spansAsNodes ? $"As nodes they do: remove {name}.voxels." : "Index it [y, x] or [z, y, x], with N values for N cells.")}"
        );
        if (!Voxels)
        {
            FieldDrop.CheckSpan(Field, domain, name);
        }

        Field.RequireFinite($"The field of the {name}");
        var range = Interval.Around(Field.ToArray());
        InputException.Unless(
            (range.Min < 0 && range.Max > 0) || VoxelMask.Is(Field),
            $"The field of the {name} runs from {range.Min:G4} to {range.Max:G4}. It must be positive in the solid and negative in the fluid, or be a mask of just two values; from a grey image, subtract the threshold."
        );
        InputException.Unless(
            Bounds(domain) != default,
            $"The mask of the {name} has no surface left once its steps are smoothed. Give a finer one, in which solid and fluid are at least 8 voxels thick."
        );
    }

    // Nothing is known of it past the box, so a copy would end in mid-air.
    private protected override void ValidateCopies(Domain domain, string name)
    {
        Extent extended = Bounds(domain).ExtendedThrough(domain);
        for (int axis = 0; axis < 3; axis++)
        {
            InputException.Unless(
                !IsRepeatedAlong(axis, domain) || double.IsFinite(extended.Size[axis]),
                $"The field of the {name} is cut off by the box along {(axis == 2 ? "the height" : "xy"[axis])}, so {name}.repeat cannot copy it that way. Tile the array itself."
            );
        }
    }

    private protected override double? LargestRounding(Domain domain) =>
        Enumerable.Range(0, 3).Min(axis => RoomToRound(axis, domain));

    private protected override double LeastRounding(Domain domain) => Shape(domain).LeastRounding(domain);

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) =>
        Chain.Around(Shape(domain).OnNodes, shift);

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding) =>
        Shape(domain).Copy(domain, shift, rounding);

    private FieldShape Shape(Domain domain) => FieldShape.Of(Field, Voxels, domain);
}
