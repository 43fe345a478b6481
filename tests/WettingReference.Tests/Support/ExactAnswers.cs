using MathNet.Numerics.RootFinding;

namespace WettingReference.Tests;

/// <summary>The answers of the named cases, and the geometry with which they are compared.</summary>
internal static class ExactAnswers
{
    public const double Tight = 1e-10;

    public static KnownAnswer AnswerTo(string name, params string[] changes) =>
        KnownAnswer.For(CaseFile.Load(name, changes));

    public static string Angle(double degrees) => Invariant($"wall.angle={degrees}");

    public static double Cos(double degrees) => double.CosPi(degrees / 180);

    public static double Sin(double degrees) => double.SinPi(degrees / 180);

    public static double Root(Func<double, double> function, double from, double to) =>
        Bisection.FindRoot(function, from, to, 1e-14, 200);

    public static void ShouldBeTheCircle(KnownAnswer answer, Point center, double radius) =>
        answer.Outline(41).Max(point => Math.Abs((point - center).Length - radius)).ShouldBeLessThan(Tight);

    // The angle at the middle of a circle of radius r under which a circle of radius a, a distance d away, cuts it.
    public static double HalfTurn(double r, double a, double d) =>
        Math.Acos(((d * d) + (r * r) - (a * a)) / (2 * d * r));
}
