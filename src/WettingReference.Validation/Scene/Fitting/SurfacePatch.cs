using MathNet.Numerics.LinearAlgebra;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fitting;

/// <summary>A local fit to a curve or a surface, by weighted linear least squares.</summary>
/// <remarks>
/// In a frame (u, v, w) whose w is the outward normal, and whose u is the direction of greatest curvature, the surface is
/// <code>
///   −w = a + b u + c v + d (u² + w²) + e u v + f v²,     and in the plane the same without v.
/// </code>
/// That is linear in its coefficients, and holds every circle, every sphere, and a cylinder along v exactly, however large the part that is fitted.
/// Cubic terms let the curvature vary linearly with position, as it does under gravity, and clean data can bear quartic ones. If a shape has been fitted to the
/// whole drop, its signed distance takes the place of −w. The patch then describes only the data's departure from that
/// shape, so that its own truncation error cancels (defect correction).
/// </remarks>
internal sealed class SurfacePatch
{
    private const int MostTerms = 15;

    private readonly Basis frame;
    private readonly double radius;
    private readonly double meanWeight;
    private readonly Func<Point3, double>? baseShape;
    private readonly double[] coefficients;
    private readonly Matrix<double> inverse;

    /// <param name="frame">The local frame. Its origin is on the surface.</param>
    /// <param name="radius">The size of the window, by which the terms are scaled.</param>
    /// <param name="degree">2, 3 or 4.</param>
    /// <param name="points">The points, each with its weight, and its signed distance from the base shape if there is one.</param>
    /// <param name="baseShape">The signed distance to that shape.</param>
    public SurfacePatch(
        Basis frame,
        double radius,
        int degree,
        List<(Point3 At, double Weight, double Offset)> points,
        Func<Point3, double>? baseShape
    )
    {
        this.frame = frame;
        this.radius = radius;
        this.baseShape = baseShape;
        Degree = degree;

        // The normal equations, (Σ w b bᵀ) c = Σ w b y, for the terms b and the left side y of each point.
        int count = TermCount(frame.Directions.Length, degree);
        var normal = new double[count * count];
        var right = new double[count];
        double squares = 0;
        double weights = 0;
        double squaredWeights = 0;
        Span<double> terms = stackalloc double[MostTerms];
        foreach (var (at, weight, offset) in points)
        {
            double w = Terms(at, terms);
            double y = baseShape is null ? -w : offset;
            squares += weight * y * y;
            weights += weight;
            squaredWeights += weight * weight;
            for (int i = 0; i < count; i++)
            {
                right[i] += weight * terms[i] * y;
                for (int j = 0; j < count; j++)
                {
                    normal[(i * count) + j] += weight * terms[i] * terms[j];
                }
            }
        }

        inverse = Matrix<double>.Build.Dense(count, count, normal).Inverse();
        coefficients = (inverse * Vector<double>.Build.Dense(right)).ToArray();

        meanWeight = squaredWeights / weights;

        // At the minimum the weighted sum of squares is Σ w y² − cᵀ Σ w b y.
        double left = Math.Max(0, squares - VectorLoops.Dot(coefficients, right));
        Rms = Math.Sqrt(left / weights * points.Count / (points.Count - count));
    }

    public int Degree { get; }

    /// <summary>The size of its window.</summary>
    public double Radius => radius;

    /// <summary>The scatter of the points about it, allowing for the degrees of freedom that the fit has used.</summary>
    public double Rms { get; }

    /// <summary>The number of coefficients: those of a polynomial in one variable, or in two.</summary>
    public static int TermCount(int axes, int degree) => axes == 2 ? degree + 1 : (degree + 1) * (degree + 2) / 2;

    /// <summary>Nearly the signed distance to it, positive inside.</summary>
    public double Depth(Point3 point)
    {
        Span<double> terms = stackalloc double[MostTerms];
        double w = Terms(point, terms);
        return (baseShape?.Invoke(point) ?? -w) - VectorLoops.Dot(coefficients, terms);
    }

    /// <summary>Its unit normal near a point, pointing outward.</summary>
    public Point3 Normal(Point3 point) => SolidDistance.Normal(Depth, point, 1e-5 * radius);

    /// <summary>The standard error of its position at a point, if each point that was fitted has an error of 1.</summary>
    public double PositionError(Point3 point)
    {
        var terms = new double[MostTerms];
        Terms(point, terms);
        return StandardError(terms);
    }

    /// <summary>Likewise that of its slope in radians, along a unit tangent.</summary>
    public double SlopeError(Point3 point, Point3 tangent)
    {
        double step = 1e-3 * radius;
        var ahead = new double[MostTerms];
        var behind = new double[MostTerms];
        Terms(point + (step * tangent), ahead);
        Terms(point - (step * tangent), behind);
        VectorLoops.AddScaled(ahead, -1, behind);
        return StandardError(ahead) / (2 * step);
    }

    // The variance of gᵀc is about gᵀ (Σ w b bᵀ)⁻¹ g · Σ w² / Σ w.
    private double StandardError(double[] terms)
    {
        var g = Vector<double>.Build.Dense(terms[..coefficients.Length]);
        return Math.Sqrt(meanWeight * (g * (inverse * g)));
    }

    // Fills in the terms by rising degree, and returns w.
    private double Terms(Point3 point, Span<double> terms)
    {
        Point3 local = 1 / radius * frame.ToLocal(point);
        double u = local.X;
        if (frame.Directions.Length == 2)
        {
            double square = local.Dot(local);
            ((ReadOnlySpan<double>)[1, u, square, u * square, square * square]).CopyTo(terms);
            return radius * local.Y;
        }

        double v = local.Y;
        double uu = (u * u) + (local.Z * local.Z);
        double vv = v * v;
        ((ReadOnlySpan<double>)[1, u, v, uu, u * v, vv, u * uu, v * uu, u * vv, v * vv]).CopyTo(terms);
        ((ReadOnlySpan<double>)[uu * uu, uu * u * v, uu * vv, u * v * vv, vv * vv]).CopyTo(terms[10..]);
        return radius * local.Z;
    }
}
