using System.Runtime.CompilerServices;
using WettingReference.Exact;
using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>A result's distance from the known answer.</summary>
/// <param name="Answer">The known answer, moved along the solid to where the drop is.</param>
/// <param name="Error">The paper's measure: the largest distance from the computed interface to the exact one.</param>
public sealed record Accuracy(KnownAnswer Answer, double Error)
{
    // A known answer is good to this share of its interface's length.
    private const double AnswersError = 1e-10;

    // Some answers take a second to find, and the summary, the JSON and the picture all ask.
    private static readonly ConditionalWeakTable<Result, StrongBox<Accuracy?>> Known = [];

    /// <summary>Compares a result with its case's known answer.</summary>
    /// <returns>Null if there is none or no interface, or if the case has several states and the run is not at this one.</returns>
    public static Accuracy? Of(Result result) => Known.GetValue(result, key => new(Compare(key))).Value;

    /// <summary>A result's warnings, and one more if it is further from its known answer than its own uncertainty.</summary>
    /// <remarks>The solver never sees the known answer, so it cannot give that one itself.</remarks>
    internal static IReadOnlyList<string> WarningsOf(Result result)
    {
        // A stored result has this warning among its own already.
        const string Opening = "This run is further from the known answer than its uncertainty:";
        if (
            result.Uncertainty is not double uncertainty
            || result.Warnings.Any(warning => warning.StartsWith(Opening, StringComparison.Ordinal))
            || Of(result) is not { } accuracy
            || accuracy.Error <= uncertainty + (AnswersError * accuracy.Answer.Shape.Curves[0].Apex.Speed)
        )
        {
            return result.Warnings;
        }

        return
        [
            .. result.Warnings,
            Invariant(
                $"{Opening} the error is {accuracy.Error:0.0e0}, and the estimate {uncertainty:0.0e0}. Do not rely on the estimate. Lower solver.accuracy, or compare with 'wetting exact'."
            ),
        ];
    }

    /// <summary>The answer after whichever of its free slides and turns brings it nearest to some points, by least squares.</summary>
    /// <param name="answer">The known answer.</param>
    /// <param name="points">Points of an interface, outside the solid. A plane point is (x, height, 0).</param>
    internal static KnownAnswer Nearest(KnownAnswer answer, IReadOnlyList<Point3> points)
    {
        IReadOnlyList<FreeMotion> motions = answer.FreeMotions;
        if (motions.Count == 0 || points.Count == 0)
        {
            return answer;
        }

        KnownAnswer After(double[] amounts)
        {
            SectionFrame frame = answer.Shape.Frame;
            for (int k = 0; k < motions.Count; k++)
            {
                frame = motions[k].Apply(frame, amounts[k]);
            }

            return answer.PlacedIn(frame);
        }

        // A thousand points settle three numbers as well as a million do.
        Point3[] some = [.. points.Where((_, index) => index % (1 + (points.Count / 1000)) == 0)];
        double[] Distances(double[] amounts) => Array.ConvertAll(some, After(amounts).SmoothDistance);
        double size = answer.Shape.Curves[0].Apex.Speed;
        double[] scales = [.. motions.Select(motion => motion.Pivot is null ? size / 4 : 0.5)];
        return After(LeastSquares.Minimise(Distances, new double[motions.Count], scales));
    }

    /// <summary>Measured at the crossings, and in the plane at the middles of the arcs too.</summary>
    internal static double Distance(Interface shape, KnownAnswer answer)
    {
        double Gap(Point3 point) =>
            shape.Mesh is null ? answer.SignedDistance(point.InPlane) : answer.SignedDistance(point);
        return Interval.Around(shape.Samples.Select(Gap).Select(Math.Abs)).Max;
    }

    private static Accuracy? Compare(Result result)
    {
        Interface shape = result.Interface;
        if (shape.IsEmpty || KnownAnswer.TryFor(result.Case) is not { DependsOnThePath: false } answer)
        {
            return null;
        }

        if (!result.Case.IsUniform)
        {
            answer = Nearest(answer, [.. shape.Samples]);
        }
        else if (answer.Geometry != Geometry.Axisymmetric)
        {
            // On a uniform wall a drop is as right in one place as in another.
            double Middle(int axis) => Interval.Around(shape.Pieces, axis).Middle;
            answer = answer.MovedTo(new Point(Middle(0), shape.Mesh is null ? 0 : Middle(1)));
        }

        // A run that ends over a cell away may be rightly at another state, and its distance would then be no error.
        double error = Distance(shape, answer);
        bool mayBeElsewhere = error > shape.Grid.Spacing && (answer.IsUnstable || answer.OtherStates.Value);
        return mayBeElsewhere ? null : new Accuracy(answer, error);
    }
}
