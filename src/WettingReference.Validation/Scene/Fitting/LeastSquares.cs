using MathNet.Numerics.LinearAlgebra;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fitting;

/// <summary>Least squares with a handful of unknowns and many residuals.</summary>
internal static class LeastSquares
{
    /// <summary>The x that minimises |Σ xₖ columnₖ − target|, by the normal equations. If the columns do not determine it, it is huge or not finite.</summary>
    public static double[] Linear(double[][] columns, double[] target)
    {
        var right = Vector<double>.Build.Dense(columns.Length, i => VectorLoops.Dot(columns[i], target));
        return NormalMatrix(columns).LU().Solve(right).ToArray();
    }

    /// <summary>gᵀ (JᵀJ)⁻¹ g: the variance of a quantity with the gradient g, if each residual has a variance of 1.</summary>
    public static double Variance(double[][] jacobian, double[] gradient)
    {
        var g = Vector<double>.Build.Dense(gradient);
        return g * NormalMatrix(jacobian).LU().Solve(g);
    }

    /// <summary>The columns of a function's Jacobian, by forward differences. Each unknown is in units of its scale.</summary>
    /// <param name="function">The function.</param>
    /// <param name="at">The unknowns.</param>
    /// <param name="value">Its value there.</param>
    /// <param name="scales">For each unknown, a change that would be large.</param>
    public static double[][] Slopes(Func<double[], double[]> function, double[] at, double[] value, double[] scales)
    {
        // About the square root of the rounding error, which balances that against the truncation error.
        const double Nudge = 1e-7;
        double[][] slopes = new double[at.Length][];
        for (int k = 0; k < at.Length; k++)
        {
            double[] nudged = [.. at];
            nudged[k] += Nudge * scales[k];
            slopes[k] = function(nudged);
            for (int i = 0; i < value.Length; i++)
            {
                slopes[k][i] = (slopes[k][i] - value[i]) / Nudge;
            }
        }

        return slopes;
    }

    /// <summary>Gauss and Newton's method, with each step halved until it lowers the sum of squares.</summary>
    /// <param name="residuals">The residuals as a function of the unknowns.</param>
    /// <param name="start">The first guess.</param>
    /// <param name="scales">For each unknown, a change that would be large.</param>
    public static double[] Minimise(Func<double[], double[]> residuals, double[] start, double[] scales)
    {
        double[] best = start;
        double[] misfit = residuals(best);
        for (int iteration = 0; iteration < 40; iteration++)
        {
            double[] step = Linear(Slopes(residuals, best, misfit, scales), misfit);
            double before = VectorLoops.Dot(misfit, misfit);
            for (
                double share = Math.Min(1, 1 / step.Max(Math.Abs));
                share * step.Max(Math.Abs) > 1e-11 && share > 1e-4;
                share /= 2
            )
            {
                double[] trial = [.. best.Select((value, k) => value - (share * step[k] * scales[k]))];
                double[] left = residuals(trial);
                if (VectorLoops.Dot(left, left) < before)
                {
                    best = trial;
                    misfit = left;
                    break;
                }
            }

            if (!(VectorLoops.Dot(misfit, misfit) < (1 - 1e-6) * before))
            {
                break;
            }
        }

        return best;
    }

    private static Matrix<double> NormalMatrix(double[][] columns) =>
        Matrix<double>.Build.Dense(columns.Length, columns.Length, (i, j) => VectorLoops.Dot(columns[i], columns[j]));
}
