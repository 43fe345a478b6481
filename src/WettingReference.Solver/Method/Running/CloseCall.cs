namespace WettingReference.Method.Running;

/// <summary>Asks whether a run that came to rest might as well have ended elsewhere, by running its near neighbours.</summary>
/// <remarks>
/// A contact line may pass a barrier, or stop at it, by less than the error of the run. No step shows that, but the
/// outcome does. So the run is repeated with its own error in time made larger, first with one sign and then with the
/// other. The true flow lies between the two. If both end where the run did, then so does the flow.
/// </remarks>
internal static class CloseCall
{
    // Each step of a repeat errs by this multiple of what its two halves would, uncorrected.
    private const double Bias = 1;

    // A drop that is free to slide keeps the small error of its way. States further apart than this are different ones.
    private const double SameStateInCells = 1;

    // A repeat that has come to the same state, and moves by less than this in a step, need not be finished.
    private const double SlowInCells = 1e-3;

    // A pendant drop is near its fold if it falls under this much more weight.
    private const double HeavierBy = 0.02;

    /// <summary>A warning if a small change in the way leads to another state, or null.</summary>
    public static string? OfTheWay(Result result, Stages stages, CancellationToken cancellation)
    {
        double h = result.Grid.Spacing;
        foreach (double bias in new[] { -Bias, Bias })
        {
            var repeat = new Simulation(result.Case, stages, bias: bias, solids: result.Solids);
            bool IsThere() =>
                result.Interface.LargestGap(result.LevelSet, repeat.State.Distance) < SameStateInCells * h;
            bool IsSlow() => repeat.Latest.Step > 0 && repeat.IsSettled && repeat.Latest.Change < SlowInCells * h;
            while (!(IsSlow() && IsThere()) && repeat.Step())
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (!IsThere())
            {
                string spans = string.Join(
                    " by ",
                    repeat.Interface.Footprint.Select(extent => Invariant($"{extent.Min:G4} to {extent.Max:G4}"))
                );
                return Invariant(
                    $"The outcome is too close to call: a contact line passes a barrier, or stops at it, by less than the error of the run. The drop may as well come to rest on {(spans == "" ? "no wall" : spans)}. Raise domain.cells, or start it elsewhere."
                );
            }
        }

        return null;
    }

    /// <summary>A warning if a pendant drop at rest would fall under a little more weight, or null.</summary>
    public static string? OfFalling(Result result, Stages stages, CancellationToken cancellation)
    {
        Case problem = result.Case;
        if (!(problem.Liquid.Gravity < 0))
        {
            return null;
        }

        // Where the fold lies is a fact of the problem, so the corrected scheme is asked, whichever one was run.
        Case heavier = problem with
        {
            Liquid = problem.Liquid with { Gravity = (1 + HeavierBy) * problem.Liquid.Gravity },
            Wall = problem.Wall with { Friction = 0 },
            Solver = new SolverSettings { Scheme = Scheme.Corrected, Threads = problem.Solver.Threads },
        };
        var trial = new Simulation(heavier, stages, result.LevelSet.Copy(), solids: result.Solids);
        int pieces = trial.Interface.Pieces.Count;
        while (trial.Interface.Pieces.Count == pieces && trial.Interface.Footprint.Count > 0 && trial.Step())
        {
            cancellation.ThrowIfCancellationRequested();
        }

        if (trial.Outcome is Outcome.Running or Outcome.ReachedFarBoundary)
        {
            return Invariant(
                $"The pendant drop is at or near its fold: with {HeavierBy:0%} more gravity it no longer hangs in the domain. There the grid's error decides whether it falls. Raise domain.cells, or bring liquid.gravity nearer to 0."
            );
        }

        return null;
    }
}
