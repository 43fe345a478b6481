using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Particles;

/// <summary>Finds the wall under a drop of particles.</summary>
internal static class ParticleWall
{
    /// <summary>The wall, and how far it may be from there.</summary>
    public static (WallFrame Frame, double Uncertainty) Find(
        Point3[] liquid,
        Point3[] solid,
        int[] fileAxes,
        double apart,
        ReadingOptions options,
        CaseFacts? facts,
        Remarks remarks
    )
    {
        // The plane on which the liquid ends toward a side, leaving out the vapour and the odd particle that has strayed.
        double End(Side side) =>
            Statistics.Quantile(liquid.Select(point => point[side.Axis]), side.IsHigh ? 0.998 : 0.002);

        // A drop is densest right up to its wall. Toward its other sides it thins out.
        int Contact(Side side) =>
            End(side) is var end ? liquid.Count(point => side.Inward * (point[side.Axis] - end) < 1.5 * apart) : 0;
        double[] Beyond(Side side) =>
            End(side) is var end
                ? [.. solid.Select(point => point[side.Axis]).Where(place => side.Inward * (place - end) < 0)]
                : [];
        List<Side> sides = [.. Side.All(fileAxes.Length)];
        RoughWall? rough = null;
        if (solid.Length > 0)
        {
            rough = RoughWall.Of(_ => solid, liquid, options.WallSide(fileAxes) is { } named ? [named] : sides, apart);
        }

        if (rough is not null)
        {
            return OnReferencePlane(rough, fileAxes, apart, options, remarks);
        }

        if (solid.Length > 0)
        {
            // A wall across an axis has no particles in the middle of the drop's extent along it.
            double Middle(int axis) => Statistics.Median(liquid.Select(point => point[axis]));
            bool IsClear(int axis) =>
                Middle(axis) is var middle && !solid.Any(point => Math.Abs(point[axis] - middle) < apart);
            sides = sides.FindAll(side => IsClear(side.Axis) && Beyond(side).Length > 0.3 * solid.Length);
            InputException.Unless(
                sides.Count > 0 || options.Wall is not null,
                $"Its solid particles form no flat wall. Give --wall and --wall-at."
            );
        }

        // A drop that barely touches shows no side better than another, and then the floor is the likeliest.
        Side wall = options.WallSide(fileAxes)
            ?? (sides.Max(Contact) > 1.5 * Contact(sides[0]) ? sides.MaxBy(Contact) : sides[0]);
        double liquidEnd = End(wall);
        double at = liquidEnd - (wall.Inward * apart / 4);
        double uncertainty = apart / 2;
        string reason = "just under the lowest particles";
        if (
            options.WallAt is not null
            || facts is { IsStated: true }
            || (facts is not null && solid.Length == 0)
        )
        {
            at = options.WallAt ?? facts!.WallAt(wall);
            uncertainty = 0;
            reason = "as given";
        }
        else if (Beyond(wall) is { Length: > 0 } beyond)
        {
            double surface = Statistics.Quantile(beyond, wall.IsHigh ? 0.05 : 0.95);
            double firstLayer = Statistics.Median(
                liquid.Select(point => point[wall.Axis]).Where(place => wall.Inward * (place - liquidEnd) < 0.7 * apart)
            );
            double gap = Math.Min(Math.Abs(firstLayer - surface), 1.3 * apart);
            at = surface + (wall.Inward * gap / 2);
            uncertainty = gap / 3;
            reason = "half way from the solid's top layer to the liquid's first";
        }
        else if (wall.Inward * liquidEnd is var height && height > -0.1 * apart && height < 1.5 * apart)
        {
            at = 0;
            uncertainty = Math.Abs(height) / 2;
            reason = "since the lowest particles lie just above 0";
        }

        var frame = new WallFrame(fileAxes, wall, at);
        remarks.Note(
            $"wall at {frame.Words}, {reason}{(uncertainty > 0 ? Invariant($", give or take {uncertainty:G2}") : "")} (--wall, --wall-at)"
        );
        return (frame, uncertainty);
    }

    // As on a flat wall, the surface lies half a distance between particles beyond the centres of the solid's atoms.
    private static (WallFrame Frame, double Uncertainty) OnReferencePlane(
        RoughWall rough,
        int[] fileAxes,
        double apart,
        ReadingOptions options,
        Remarks remarks
    )
    {
        double shift = rough.Side.Inward * apart / 2;
        rough = rough with { Tops = rough.Tops + shift, Mean = rough.Mean + shift };
        var frame = new WallFrame(fileAxes, rough.Side, options.WallAt ?? rough.Reference);
        remarks.Note($"reference plane at {frame.Words} (--wall, --wall-at)");
        rough.Explain(frame, options, remarks);
        return (frame, options.WallAt is null ? apart / 2 : 0);
    }
}
