using WettingReference.Scene;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>Ranks the walls that a drop may stand on, by how well a drop at rest on each accounts for the data.</summary>
/// <remarks>
/// A sphere fits equally well on every side, so the misfit alone cannot tell. But on the true wall all of the fitted drop
/// is in the data, or else all of it on one side of a plane of symmetry. The score, on the scale of
/// <see cref="ShapeRanking"/>'s, adds up the misfit and how far the fitted drop reaches beyond the data toward each side.
/// </remarks>
internal static class WallRanking
{
    // A whole drop is likelier than a half, by a factor of about three.
    private const double PenaltyPerMirror = 2;

    // A mesh is hardly ever cut by a plane that is neither its wall nor one of symmetry.
    private const double PenaltyOfACut = 12;

    // The weight of ln(1 + (error / tolerance)²), which is the score of a heavy-tailed error (Student's t with 3 degrees).
    private const double TailWeight = 4;

    // What a wall scores on which no drop is found. It loses to any on which one is.
    private const double NoDrop = 1000;

    // No length of the data is trusted to better than this share of the drop's size.
    private const double Resolution = 2e-3;

    /// <summary>The finding on the best wall, with the others that the data do not rule out.</summary>
    public static Finding Choose(List<WallCandidate> walls)
    {
        if (walls is [var only])
        {
            return only.Whole();
        }

        var ranked = walls
            .Select(wall => (Wall: wall, Shapes: Trial(wall)))
            .Select(trial => (trial.Wall, trial.Shapes.Ranking, Score: trial.Wall.Penalty + trial.Shapes.Score))
            .OrderBy(trial => trial.Score)
            .ToList();
        IEnumerable<AlternativeReading> others = ranked
            .Skip(1)
            .Where(other => other.Score < Math.Min(ranked[0].Score + ShapeRanking.Margin, NoDrop))
            .Select(other => new AlternativeReading(
                $"the wall at {other.Ranking!.Drop.Finding.Frame.Words}",
                other.Ranking.Best.Shape.Angle,
                other.Wall.Option
            ));
        return ranked[0].Wall.Whole() with { Alternatives = [.. others] };
    }

    // The fits are not told of the grid's sides, so that they show whether the drop's axis lies in one.
    private static (ShapeRanking? Ranking, double Score) Trial(WallCandidate wall)
    {
        if (
            wall.Trial() is not { Pieces: [var piece] } trial
            || ShapeRanking.Of(DropAxis.Upright(piece with { Borders = [] }, trial)) is not { } ranking
            || !(ranking.Best.Shape.HalfWidth > trial.Spacing / 2)
        )
        {
            return (null, NoDrop);
        }

        // Of walls on which nothing fits, none is better than another.
        return (ranking, ranking.Describes ? Score(ranking, piece.Borders) : NoDrop / 2);
    }

    private static double Score(ShapeRanking ranking, IReadOnlyList<Mirror> borders)
    {
        Finding trial = ranking.Drop.Finding;
        DropShape shape = ranking.Best.Shape;
        Point3[] points = Array.ConvertAll(ranking.Sample.All, sample => sample.At);
        Interval[] box = Interval.Box(points);
        double size = box.Max(range => range.Length);
        static double Cost(double error, double tolerance) => TailWeight * double.LogP1(Math.Pow(error / tolerance, 2));

        // Points may stop up to a spacing short of an edge, but only a chord's sag short of a smooth extreme.
        double sharp = (Resolution * size) + (2 * ranking.Best.Rms);
        double atAnEdge = sharp + (trial.Spacing / 2);
        double atAnExtreme = sharp + (trial.Spacing * trial.Spacing / (2 * size));
        double score = 2 * Cost(ranking.Best.Rms, Resolution * size / 2);
        score += Cost(Math.Max(0, shape.Height - box[trial.Up].Max), atAnExtreme);

        // The fitted drop above the lowest of the data: how far it reaches toward each side, and how far its foot there
        // is from the nearest point.
        var tree = new PointTree(points);
        double apart = Statistics.Quantile(
            points.Select(point => tree.Nearest(point, 2 * trial.Up + 1)[^1].Distance),
            0.75
        );
        for (int axis = 0; axis < trial.Up; axis++)
        {
            foreach (int sign in (ReadOnlySpan<int>)[-1, 1])
            {
                Point[] profile =
                [
                    .. shape.Side(sign).Outline.Points(200).Where((point, k) => k == 0 || point.Y >= box[trial.Up].Min),
                ];
                Point3 foot = (shape.Apex + (sign * profile[^1].X * Point3.Along(axis))).With(trial.Up, profile[^1].Y);
                double end = sign < 0 ? box[axis].Min : box[axis].Max;
                double lacking = profile.Max(point => point.X) - (sign * (end - shape.Apex[axis]));
                double asWhole = Math.Max(
                    Cost(
                        Math.Max(0, lacking),
                        atAnExtreme + (Math.Max(0, double.CosPi(shape.Side(sign).Angle / 180)) * trial.Spacing)
                    ),
                    Cost(Math.Max(0, tree.Nearest(foot, 1)[0].Distance - apart), sharp + (apart / 2))
                );

                // A field's plane of symmetry is a side of its grid, and a mesh's is where it was cut. Their place is
                // known far better than the points' end.
                Mirror[] sides =
                [
                    .. borders.Where(side => side.Axis == axis && Math.Abs(side.At - end) < 2 * trial.Spacing),
                ];
                asWhole += sides.Length > 0 && ranking.Drop.Piece.Elements[0].IsFacet ? PenaltyOfACut : 0;
                double offset = (sides.Length > 0 ? sides[0].At : end) - shape.Apex[axis];
                double tolerance = sides.Length > 0 ? sharp + trial.WallUncertainty : atAnEdge;
                score += Math.Min(asWhole, PenaltyPerMirror + Cost(offset, tolerance));
            }
        }

        return score;
    }
}
