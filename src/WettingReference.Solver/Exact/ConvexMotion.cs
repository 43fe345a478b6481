using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;

namespace WettingReference.Exact;

/// <summary>A convex planar drop that moves by its curvature and keeps its contact angle θ.</summary>
/// <remarks>
/// It is the exact answer against which the solver is verified in time, and not only at rest.
///
/// The support function s(ψ) is the distance from the origin to the tangent whose normal is ψ from the vertical, for
/// −θ ≤ ψ ≤ θ. The radius of curvature is s + s″, and ∂ₜs is the normal speed, so
/// <code>
///   ∂ₜs = 2θ/L − 1/(s + s″),    L = ∫ (s + s″) dψ,    s cos ψ − s′ sin ψ = 0 at both ends (they are on the wall).
/// </code>
/// Without volume correction the term 2θ/L is left out. Chebyshev collocation in ψ makes this a stiff system, which is
/// stepped by the extrapolated linearly implicit Euler method (Hairer and Wanner, Solving ODEs II, section IV.9).
/// </remarks>
internal sealed class ConvexMotion
{
    // The order of the extrapolation. A higher one amplifies rounding past the error that a step is allowed.
    private const int Order = 5;

    private readonly double angle;
    private readonly bool conserves;
    private readonly double[] nodes;
    private readonly Matrix<double> derivative;
    private readonly Matrix<double> radius;
    private readonly Vector<double> quadrature;

    private ConvexMotion(int degree, double angle, bool conserves)
    {
        this.angle = angle;
        this.conserves = conserves;

        // Chebyshev's points on [−θ, θ].
        nodes = [.. Enumerable.Range(0, degree + 1).Select(k => angle * double.SinPi(((double)k / degree) - 0.5))];

        // Dᵢⱼ = (wⱼ/wᵢ) / (ψᵢ − ψⱼ) with the barycentric weights w, and each row sums to zero.
        derivative = Matrix<double>.Build.Dense(degree + 1, degree + 1, (i, j) =>
            i == j ? 0 : Weight(j) / Weight(i) / (nodes[i] - nodes[j])
        );
        derivative.SetDiagonal(-derivative.RowSums());

        // This matrix takes s to the radius of curvature, s + s″.
        radius = (derivative * derivative) + Matrix<double>.Build.DenseIdentity(degree + 1);

        quadrature = Vector<double>.Build.Dense(degree + 1, k => QuadratureWeight(k, degree));
    }

    /// <summary>The profile after a time, from a support function. Two resolutions must agree, or there is no answer.</summary>
    public static HalfOutline Solve(Func<double, double> support, double angle, double time, bool conserves)
    {
        HalfOutline? coarser = null;

        // Rounding in s″ grows as the degree to the fourth, so past the last of these nothing is gained.
        foreach (int degree in new[] { 40, 56, 80, 112 })
        {
            var profile = new ConvexMotion(degree, angle, conserves).Advance(support, time);
            if (profile is not null && coarser is not null && Agree(profile, coarser))
            {
                return profile;
            }

            coarser = profile;
        }

        throw new NoKnownAnswerException(
            "No known answer: the ellipse is too slender, or the end time too early, for its motion to be found to 1e-10."
        );
    }

    private static bool Agree(HalfOutline finer, HalfOutline coarser)
    {
        // Convergence is spectral, so the finer is then far better than this.
        double tolerance = 4e-10 * finer.Widest;
        for (int k = 0; k <= 32; k++)
        {
            double gap = Math.Abs(finer.SignedDistance(coarser.At(k / 32.0)));
            if (!(gap < tolerance))
            {
                return false;
            }
        }

        return true;
    }

    // The barycentric weights of Chebyshev's points alternate in sign, and are halved at the ends.
    private double Weight(int k)
    {
        int sign = k % 2 == 0 ? 1 : -1;
        return IsEnd(k) ? 0.5 * sign : sign;
    }

    // Clenshaw and Curtis's weight, for an even degree.
    private double QuadratureWeight(int k, int degree)
    {
        double sum = 0;
        for (int m = 1; m <= degree / 2; m++)
        {
            int factor = m == degree / 2 ? 1 : 2;
            sum += factor * double.CosPi(2.0 * m * k / degree) / ((4 * m * m) - 1);
        }

        return 2 * angle / degree * Math.Abs(Weight(k)) * (1 - sum);
    }

    private HalfOutline? Advance(Func<double, double> support, double time)
    {
        var s = Vector<double>.Build.Dense(nodes.Length, k => support(nodes[k]));
        double size = s.Maximum();

        // The curvature has a thin layer at the wall at first, so start with a short step. Each may err by 2e-11 of the
        // size, and the flow damps the errors of earlier ones. A few hundred do; thousands mean that the degree is too low.
        double step = 1e-7 * size * size;
        for (int attempts = 0; time > 0; attempts++)
        {
            step = Math.Min(step, time);
            var (next, error) = Extrapolate(s, step);
            double excess = error / (2e-11 * size);
            if (attempts > 2000 || double.IsNaN(excess))
            {
                return null;
            }

            if (excess <= 1)
            {
                s = next;
                time -= step;
            }

            // The usual control of the step: the error goes as its power Order, with a margin and limits on the change.
            step *= Math.Clamp(0.8 * Math.Pow(excess, -1.0 / Order), 0.2, 3);
        }

        // The point with normal ψ is (s sin ψ + s′ cos ψ, s cos ψ − s′ sin ψ), shifted so that the apex is on the axis.
        Barycentric Interpolant(Vector<double> values) =>
            new(nodes, [.. values], [.. nodes.Select((_, k) => Weight(k))]);
        Barycentric value = Interpolant(s);
        Barycentric slope = Interpolant(derivative * s);
        Barycentric speed = Interpolant(radius * s);
        return HalfOutline.From(t =>
        {
            double psi = t * angle;
            var (x, y) = new Point(slope.Interpolate(psi), value.Interpolate(psi)).Rotated(-psi);
            return new OutlineSample(new Point(x - slope.Interpolate(0), y), psi, angle * speed.Interpolate(psi));
        });
    }

    // Take the step in 1, 2, … parts of (I − τJ) Δs = τ f(s), and extrapolate to τ = 0 by Neville's rule. J is the stiff
    // part of the Jacobian. The first and last rows hold the wall's condition instead.
    private (Vector<double> Next, double Error) Extrapolate(Vector<double> start, double step)
    {
        var bend = radius * start;
        var table = new Vector<double>[Order];
        for (int parts = 1; parts <= Order; parts++)
        {
            double tau = step / parts;
            double Entry(int i, int j)
            {
                if (IsEnd(i))
                {
                    return (i == j ? Math.Cos(nodes[i]) : 0) - (Math.Sin(nodes[i]) * derivative[i, j]);
                }

                return (i == j ? 1 : 0) - (tau * radius[i, j] / (bend[i] * bend[i]));
            }

            var system = Matrix<double>.Build.Dense(nodes.Length, nodes.Length, Entry).LU();
            var change = Vector<double>.Build.Dense(nodes.Length);
            for (int part = 0; part < parts; part++)
            {
                var rho = bend + (radius * change);
                double lambda = conserves ? 2 * angle / (quadrature * rho) : 0;
                var rightSide = rho.MapIndexed(
                    (i, value) => IsEnd(i) ? 0 : tau * (lambda - (1 / value)),
                    Zeros.Include
                );
                change += system.Solve(rightSide);
            }

            table[parts - 1] = change;
            for (int k = parts - 2; k >= 0; k--)
            {
                table[k] = table[k + 1] + ((table[k + 1] - table[k]) / (((double)parts / (k + 1)) - 1));
            }
        }

        return (start + table[0], (table[0] - table[1]).InfinityNorm());
    }

    private bool IsEnd(int node) => node == 0 || node == nodes.Length - 1;
}
