using System.Runtime.CompilerServices;

namespace WettingReference;

/// <summary>A result's distance from the known answer.</summary>
/// <param name="Answer">The known answer, moved along the wall to where the drop is.</param>
/// <param name="Error">The paper's measure: the largest distance from the computed interface to the exact one.</param>
public sealed record Accuracy(KnownAnswer Answer, double Error)
{
    // Some answers take a second to find, and the summary, the JSON and the picture all ask.
    private static readonly ConditionalWeakTable<Result, StrongBox<Accuracy?>> Known = [];

    /// <summary>Compares a result with its case's known answer. It is null if there is none, or no interface.</summary>
    public static Accuracy? Of(Result result) => Known.GetValue(result, key => new(Compare(key))).Value;

    private static Accuracy? Compare(Result result)
    {
        var shape = result.Interface;
        if (shape.IsEmpty || KnownAnswer.TryFor(result.Case) is not { } answer)
        {
            return null;
        }

        // Known answers are for uniform walls, where a drop is as right in one place as in another.
        double Middle(int axis) => Interval.Around(shape.Pieces, axis).Middle;
        answer =
            answer.Geometry == Geometry.Axisymmetric
                ? answer
                : answer.MovedTo(new Point(Middle(0), shape.Mesh is null ? 0 : Middle(1)));
        return new Accuracy(answer, Distance(shape, answer));
    }

    /// <summary>Measured at the crossings, and in the plane at the middles of the arcs too.</summary>
    internal static double Distance(Interface shape, KnownAnswer answer) =>
        Interval
            .Around(
                (
                    shape.Mesh?.Vertices.Select(answer.SignedDistance)
                    ?? shape.Curves.SelectMany(curve => curve.FinePoints).Select(answer.SignedDistance)
                ).Select(Math.Abs)
            )
            .Max;
}
