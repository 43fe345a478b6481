using System.Diagnostics;

namespace WettingReference.Method.Running;

/// <summary>After the loop has ended: the further runs that make its result worth trusting.</summary>
internal static class Conclusion
{
    public static Result Of(Result result, Stages stages, Action<Simulation>? watch, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        Result final = result;
        if (result.Case.Solver.Accuracy is double accuracy)
        {
            final = new Refinement(stages, watch, cancellation).Meet(result, accuracy);
        }

        if (!final.Converged)
        {
            return result;
        }

        // If no step was shortened, the way was plain and there is no error of it to try.
        string? warning = null;
        bool wasShortened = final.Time < (final.Steps - 0.25) * final.Dt;
        if (wasShortened)
        {
            warning = CloseCall.OfTheWay(final, stages, cancellation);
        }

        if (final.Outcome == Outcome.AtRest && final.Case.Liquid.Gravity < 0)
        {
            warning ??= CloseCall.OfFalling(final, stages, cancellation);
        }

        bool isUntouched = final == result && !wasShortened && warning is null;
        return isUntouched
            ? result
            : final.With(warning: warning, seconds: result.Seconds + clock.Elapsed.TotalSeconds);
    }
}
