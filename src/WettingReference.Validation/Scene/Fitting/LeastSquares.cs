using MathNet.Numerics.LinearAlgebra;

namespace WettingReference.Scene.Fitting;

/// <summary>Least squares with a handful of unknowns and many residuals.</summary>
internal static class LeastSquares
{
    /// <summary>The x that minimises |Σ xₖ columnₖ − target|, by the normal equations. It is NaN if the columns do not determine it.</summary>
    public static double[] Linear(double[][] columns, double[] target)
    {
        var normal = Matrix<double>.Build.Dense(columns.Length, columns.Length, (i, j) => Dot(columns[i], columns[j]));
        var right = Vector<double>.Build.Dense(columns.Length, i => Dot(columns[i], target));
        return normal.LU().Solve(right).ToArray();
    }

    /// <summary>Gauss and Newton's method, with each step halved until it lowers the sum of squares.</summary>
    /// <param name="residuals">The residuals as a function of the unknowns.</param>
    /// <param name="start">The first guess.</param>
    /// <param name="scales">For each unknown, a change that would be large.</param>
    public static double[] Minimise(Func<double[], double[]> residuals, double[] start, double[] scales)
    {
        const double Nudge = 1e-7;
        double[] best = start;
        double[] misfit = residuals(best);
        for (int iteration = 0; iteration < 40; iteration++)
        {
            double[][] slopes = new double[best.Length][];
            for (int k = 0; k < best.Length; k++)
            {
                double[] nudged = [.. best];
                nudged[k] += Nudge * scales[k];
                slopes[k] = residuals(nudged);
                for (int i = 0; i < misfit.Length; i++)
                {
                    slopes[k][i] = (slopes[k][i] - misfit[i]) / Nudge;
                }
            }

            double[] step = Linear(slopes, misfit);
            double before = Dot(misfit, misfit);
            for (
                double share = Math.Min(1, 1 / step.Max(Math.Abs));
                share * step.Max(Math.Abs) > 1e-11 && share > 1e-4;
                share /= 2
            )
            {
                double[] trial = [.. best.Select((value, k) => value - (share * step[k] * scales[k]))];
                double[] left = residuals(trial);
                if (Dot(left, left) < before)
                {
                    best = trial;
                    misfit = left;
                    break;
                }
            }

            if (!(Dot(misfit, misfit) < (1 - 1e-6) * before))
            {
                break;
            }
        }

        return best;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
