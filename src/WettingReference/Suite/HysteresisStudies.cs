namespace WettingReference.Suite;

/// <summary>Hysteresis that roughness makes, and hysteresis that is given as advancing and receding angles.</summary>
internal static class HysteresisStudies
{
    private static readonly Wall Sticky = new()
    {
        Angle = 90,
        Advancing = 105,
        Receding = 70,
    };

    public static IEnumerable<Study> All() => [.. Loops(), FinerWaves(), Pillars(), .. Tilted()];

    private static IEnumerable<Study> Loops()
    {
        (string Name, Func<int, Case> Make)[] loops =
        [
            ("rough/waves", cells => RoughSolids.Waves(cells, wavelength: 0.11, slope: 20)),
            ("rough/saw-tooth", RoughSolids.SawTooth),
            ("rough/steps", RoughSolids.Steps),
            ("range/loop", cells => RoughSolids.Sweep(Sticky, cells)),
            ("range/loop-axisymmetric", cells => RoughSolids.Sweep(Sticky, cells, Geometry.Axisymmetric)),
        ];
        foreach (var (name, make) in loops)
        {
            yield return new(
                name,
                "The median error in half-width over a sweep. Each slip must come in the right volume step.",
                [64, 128],
                (bench, cells) =>
                {
                    LoopAccuracy? accuracy = LoopAccuracy.Of(bench.Sweep(make(cells)));
                    Bench.Require(accuracy?.SlipSteps == 0, "a slip is not in the volume step of the exact one");
                    return (1.0 / cells, accuracy!.MedianError);
                }
            )
            {
                MinOrder = 1.8,
                Bound = (1e-5, 128),
                QuickCells = [],
            };
        }
    }

    // A growing drop sticks until its angle to the level is Young's plus the steepest slope. It then slips by one wave,
    // which lowers that angle by O(wavelength / half-width). So as the waves get finer, the whole path has that angle.
    private static Study FinerWaves() =>
        new(
            "rough/finer-waves",
            "On waves of 8 cells and slopes up to 20°: after a path's first slip, how many degrees any state is from Young's angle ± 20°.",
            [96, 144, 216],
            (bench, cells) =>
            {
                double wavelength = 8.0 / cells;
                var range = new SweepSettings
                {
                    HalfWidths = [0.24 - wavelength, 0.24 + wavelength],
                    VolumeStep = 4 * wavelength,
                };
                SweepResult loop = bench.Sweep(RoughSolids.Waves(cells, wavelength, slope: 20) with { Sweep = range });
                double Gap(IReadOnlyList<SweepPoint> path, double limit)
                {
                    var slipped = path.SkipWhile(point => !loop.Slips.Any(slip => slip.Volume == point.Volume));
                    return slipped.Select(point => Math.Abs(point.Angle - limit)).DefaultIfEmpty(double.NaN).Max();
                }

                return (1.0 / cells, Math.Max(Gap(loop.Advancing, 80 + 20), Gap(loop.Receding, 80 - 20)));
            }
        )
        {
            MinOrder = 0.7,
            QuickCells = [],
        };

    private static Study Pillars() =>
        new(
            "rough/pillars",
            "A drop on three pillars, with vapour beneath it in both gaps.",
            [96, 128, 192],
            (bench, cells) =>
            {
                Result result = bench.Solve(RoughSolids.Pillars(cells, gap: 0.1));
                Bench.Require(result.Interface.Curves.Count == 3, "the drop does not span both gaps");
                return (1.0 / cells, Bench.Error(result));
            }
        )
        {
            MinOrder = 1.8,
            Bound = (1e-5, 128),
            QuickCells = [],
        };

    private static IEnumerable<Study> Tilted()
    {
        // At 38° the pull is 0.97 of what the contact line can hold.
        static Case Tilt(double degrees, int cells) =>
            Bench.Drop(Scheme.Corrected, 90, cells, radius: 0.2, offset: -0.0863) with
            {
                Wall = Sticky,
                Liquid = new Liquid { Gravity = 15, Tilt = degrees },
            };
        double[] tilts = [11, 30, 38];
        yield return new(
            "range/tilt",
            "The largest error at tilts of 11°, 30° and 38°. At 41° the drop must slide.",
            [32, 64, 128],
            (bench, cells) =>
            {
                Bench.Require(bench.Attempt(Tilt(41, cells)).Outcome == Outcome.Slides, "the drop holds at 41°");
                return (
                    1.0 / cells,
                    tilts.Select(tilt => bench.ErrorByCell(Tilt(tilt, cells)).Error).Aggregate(Math.Max)
                );
            }
        )
        {
            MinOrder = 1.8,
            Bound = (1e-5, 128),
        };
        yield return new(
            "range/force-balance",
            "At the same tilts, how far cos θ_rear − cos θ_front is from gravity · area · sin tilt.",
            [32, 64, 128],
            (bench, cells) =>
                (1.0 / cells, tilts.Select(tilt => Imbalance(bench.Solve(Tilt(tilt, cells)))).Aggregate(Math.Max))
        )
        {
            Bound = (1e-3, 128),
            QuickCells = [],
        };
    }

    private static double Imbalance(Result result)
    {
        IReadOnlyList<Contact> contacts = result.Interface.Contacts;
        Liquid liquid = result.Case.Liquid;
        double hold = double.CosPi(contacts[0].Angle / 180) - double.CosPi(contacts[^1].Angle / 180);
        return Math.Abs(hold - (liquid.Gravity * result.Interface.Volume * double.SinPi(liquid.Tilt / 180)));
    }
}
