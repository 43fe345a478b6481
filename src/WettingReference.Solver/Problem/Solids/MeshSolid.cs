using WettingReference.Problem.Solids;
using WettingReference.Problem.Solids.Sampled;

namespace WettingReference;

/// <summary>What a closed surface of triangles encloses. It is for 3D only, and may reach outside the box.</summary>
public sealed record MeshSolid : Solid
{
    /// <summary>The surface, wound either way. Its shells may touch or overlap. Do not change it once it is in use.</summary>
    public required Mesh Mesh { get; init; }

    private MeshShape Shape => MeshShape.Of(Mesh);

    internal override Extent Bounds(Domain domain) => Shape.Bounds;

    internal override void ValidateShape(Domain domain, string name)
    {
        InputException.Unless(
            domain.Geometry == Geometry.ThreeD,
            $"The {name} is a mesh, which needs domain.geometry = \"3d\". Otherwise use a polygon."
        );
        MeshChecks.Validate(Mesh, name);
    }

    private protected override double? LargestRounding(Domain domain) =>
        Enumerable.Range(0, 3).Min(axis => RoomToRound(axis, domain));

    private protected override double LeastRounding(Domain domain) => Shape.LeastRounding(domain);

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift) => [];

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding) =>
        Shape.Copy(domain, shift, rounding);
}
