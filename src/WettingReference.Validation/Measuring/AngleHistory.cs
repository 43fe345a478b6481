using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace WettingReference;

/// <summary>Whether an angle has settled in time, and its mean since then. Angles are in degrees.</summary>
/// <remarks>
/// Successive frames are correlated, so their own scatter would give far too small an error. They are averaged in a few
/// blocks, whose means are nearly independent (Flyvbjerg and Petersen, J. Chem. Phys. 91, 1989).
/// </remarks>
public sealed record AngleHistory
{
    // Fewer blocks would leave Student's t too wide to show a drift, and more would be too short.
    private const int Blocks = 8;

    // An angle that stays within so many degrees has settled, however steady its drift: few data resolve less.
    private const double NegligibleDegrees = 0.1;

    // A slope, and a scatter about it, need this many frames.
    private const int FewestFrames = 3;

    internal AngleHistory(List<(double? Time, double Angle)> frames)
    {
        int n = Math.Min(Blocks, frames.Count);
        double MeanOf(int block) =>
            frames[(block * frames.Count / n)..((block + 1) * frames.Count / n)].Average(frame => frame.Angle);
        double[] means = [.. Enumerable.Range(0, n).Select(MeanOf)];
        Start = frames[0].Time;
        Count = frames.Count;
        Mean = frames.Average(frame => frame.Angle);

        // ± t · s / √n, for n block means whose standard deviation is s.
        Uncertainty = StudentT.InvCDF(0, 1, n - 1, 0.975) * means.StandardDeviation() / Math.Sqrt(n);

        // The slope b of a line through them has the standard error √(Σ r² / (n − 2) / Σ (k − mean k)²).
        double[] order = Generate.LinearRange(0, n - 1);
        var (intercept, slope) = Fit.Line(order, means);
        double squares = means.Select((mean, k) => Math.Pow(mean - intercept - (slope * k), 2)).Sum();
        double slopesError = Math.Sqrt(squares / (n - 2) / (order.Variance() * (n - 1)));
        bool drifts = Math.Abs(slope) > StudentT.InvCDF(0, 1, n - 2, 0.995) * slopesError;
        Ends = (means[0], means[^1]);
        if (frames.Max(frame => frame.Angle) - frames.Min(frame => frame.Angle) < NegligibleDegrees)
        {
            Settled = true;
        }
        else if (drifts || n == Blocks)
        {
            Settled = !drifts;
        }
    }

    /// <summary>False if the angle still drifts. It is null if the frames are too few to tell a drift from scatter.</summary>
    public bool? Settled { get; internal init; }

    /// <summary>The time of the first frame of the mean, if the file states one.</summary>
    public double? Start { get; }

    /// <summary>The mean from then on.</summary>
    public double Mean { get; }

    /// <summary>Half the width of the mean's 95% confidence interval. It leaves out any error that all frames share.</summary>
    public double Uncertainty { get; }

    /// <summary>The number of frames in the mean.</summary>
    internal int Count { get; }

    /// <summary>The means of the first block and of the last.</summary>
    internal (double First, double Last) Ends { get; }

    /// <summary>The longest settled end of some frames: all, the later half, or the last quarter. It is null if there are too few.</summary>
    internal static AngleHistory? Of(List<(double? Time, double Angle)> frames)
    {
        int[] counts = [frames.Count, (frames.Count + 1) / 2, (frames.Count + 3) / 4];
        List<AngleHistory> ends =
        [
            .. counts.Where(count => count >= FewestFrames).Select(count => new AngleHistory(frames[^count..])),
        ];

        // A short transient may show no trend, but it widens the error. Chance alone hardly ever doubles that.
        List<AngleHistory> settled = ends.FindAll(end => end.Settled == true);
        AngleHistory? longest = settled.Find(end =>
            end.Uncertainty <= Math.Max(NegligibleDegrees, 2 * settled.Min(other => other.Uncertainty))
        );
        return longest ?? ends.FindLast(end => end.Settled == false) ?? ends.FirstOrDefault();
    }
}
