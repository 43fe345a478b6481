namespace WettingReference;

/// <summary>A sweep's distance from the exact stick-slip loop.</summary>
/// <param name="Loop">The exact loop.</param>
/// <param name="MedianError">The median error in half-width. The largest says little: one slip a step early sets it.</param>
/// <param name="SlipSteps">
/// The greatest distance of an exact slip from a computed one, in volume steps, counted from the step in which the
/// computed one happened. It is 0 if each happened in the right step, and infinite if a path has no slip but should.
/// </param>
public sealed record LoopAccuracy(StickSlipLoop Loop, double MedianError, double SlipSteps)
{
    /// <summary>Compares a sweep with its exact loop. It is null if there is none.</summary>
    public static LoopAccuracy? Of(SweepResult result)
    {
        if (result.Advancing.Count == 0 || StickSlipLoop.TryFor(result.Case) is not { } loop)
        {
            return null;
        }

        IEnumerable<double> Errors(IReadOnlyList<SweepPoint> path, bool advancing) =>
            path.Where(point => point.Volume > 0)
                .Select(point => Math.Abs(point.HalfWidth - loop.HalfWidth(point.Volume, advancing)));
        double[] errors =
        [
            .. Errors(result.Advancing, advancing: true).Concat(Errors(result.Receding, advancing: false)).Order(),
        ];
        return new LoopAccuracy(
            loop,
            errors.ElementAtOrDefault(errors.Length / 2),
            loop.Slips.Select(StepsAway).DefaultIfEmpty().Max()
        );

        double StepsAway(Slip exact)
        {
            var volumes = (exact.Advancing ? result.Advancing : result.Receding).Select(point => point.Volume).ToList();
            return result
                .Slips.Where(slip => slip.Advancing == exact.Advancing)
                .Select(slip =>
                {
                    double before = volumes[volumes.IndexOf(slip.Volume) - 1],
                        place = (exact.Volume - before) / (slip.Volume - before);
                    return Math.Abs(place - Math.Clamp(place, 0, 1));
                })
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();
        }
    }
}
