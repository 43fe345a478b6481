namespace WettingReference.Problem.Solids;

/// <summary>The initial liquid outside the solid: its outline in the plane, and its volume in any geometry.</summary>
internal static class LiquidOutline
{
    /// <summary>Closed chains with the liquid on their left. Each face says whether it is interface, solid, wall or box.</summary>
    public static List<Chain> Of(Case plane, SolidBoundary solid)
    {
        // The vapour is what the drops leave. The liquid is what the vapour, the solids and the outside of the box leave.
        RegionUnion union = solid.Union;
        Chain[][] drops = [.. plane.Drops.Select(drop => drop.Chains(plane.Domain).ToArray())];
        var reversed = union.Outline(drops).Select(face => face.Part(face.To, face.From) with { Kind = FaceKind.Drop });
        Chain[] vapour = [.. union.Join(reversed)];
        return union.Join(union.Outline([.. solid.Regions, vapour]));
    }

    /// <summary>The volume of the drops outside the solid, exact to rounding. It is null for a 3D case with no formula.</summary>
    public static double? Volume(Case problem)
    {
        if (CaseSection.Of(problem) is { Plane: var plane } section)
        {
            var faces = Of(plane, new SolidBoundary(plane)).SelectMany(chain => chain.Faces);
            return section.Breadth * VolumeWithin(faces, plane.Domain);
        }

        if (problem.Drops is not [var drop] || !problem.Solids.All(solid => solid is PlaneSolid { Repeat: null }))
        {
            return null;
        }

        HalfSpace[] planes =
        [
            HalfSpace.AboveTheWall,
            .. problem.Solids.Cast<PlaneSolid>().Select(solid => solid.Fluid),
        ];
        if (drop.AsEllipseOrNull() is { } ellipse)
        {
            HalfSpace[] sides = problem.Domain.Sides == Sides.Symmetric ? HalfSpace.WithinTheSides(problem.Domain) : [];
            return ConvexCut.Volume(Solid.InSpace(ellipse.Center), Solid.InSpace(ellipse.Radii), [.. planes, .. sides]);
        }

        return drop is Layer layer ? ConvexCut.Volume(problem.Domain, layer.Heights(problem.Domain), planes) : null;
    }

    /// <summary>The volume on the left of some faces that form closed loops, by Green's theorem.</summary>
    public static double VolumeWithin(IEnumerable<Face> faces, Domain plane) =>
        faces.Sum(face => face.Integrals(face.To, plane.Geometry == Geometry.Axisymmetric).Volume);

    /// <summary>The volume as the grid measures it: that of the drops' field, cut off by the solid's depth.</summary>
    public static double VolumeOnTheGrid(Case problem)
    {
        Field liquid = InitialLiquid.ToField(problem);
        Field depth = new SolidBoundary(problem).ToField(liquid.Grid);

        // The flat wall is the grid's own floor, and must not cut the field too.
        for (int node = 0; node < liquid.Values.Length; node++)
        {
            int layer = node / liquid.Grid.LayerSize;
            bool isWall = Math.Abs(depth.Values[node] + (layer * liquid.Grid.Spacing)) < 1e-9 * liquid.Grid.Spacing;
            bool isBuried = layer == 0 && depth.Values[node + liquid.Grid.LayerSize] > 0;
            if (!isWall || isBuried)
            {
                liquid.Values[node] = Math.Min(liquid.Values[node], -depth.Values[node]);
            }
        }

        return Interface.Of(liquid).Volume;
    }
}
