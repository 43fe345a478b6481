using WettingReference.Scene;

namespace WettingReference.Measuring.Fitting;

/// <summary>Ranks the shapes of one drop by their misfit against the noise.</summary>
/// <remarks>
/// The score is on the scale of −2 ln(probability): a Student-t likelihood of the misfit, plus penalties for priors.
/// <code>
///   score = (ν + 1) ln(1 + X / ν) + penalties,     X = (misfit² − least misfit²) / (noise² + systematic²).
/// </code>
/// Here noise is the amplitude that chance gives one smooth mode of the residuals, and systematic the amplitude that a
/// code's own discretisation may give it. They are estimated with ν degrees of freedom, hence Student's form.
/// Without the systematic term any extra parameter would win on a simulation, whose residuals
/// are smooth: a weightless drop that is a twentieth of a cell out of round would be found to have gravity.
/// </remarks>
internal sealed class ShapeRanking
{
    /// <summary>A candidate whose score is within this of the best, so a twentieth as probable or more, is not ruled out.</summary>
    public const double Margin = 6;

    // A parameter must show at two standard errors.
    private const double PenaltyPerParameter = 4;

    // Planar data are likelier than a section through an axis, and a drop that lies on a floor than one pulled off it.
    private const double PenaltyOfTheUnusual = 1.5;

    // The residuals are averaged over so many parts of the drop (batch means).
    private const int Batches = 12;

    // White noise makes the batch means' variance this many times its expectation once in a hundred.
    private const double ChanceExcess = 2.5;

    // A code's error is mostly in its lowest mode, which a fitted gravity takes up. That mode is between 2 and 30 times
    // what is left, and within that range hardly more than a twentieth of a cell.
    private const double LeastModeRatio = 2;
    private const double LowestModeRatio = 30;
    private const double LargestSystematicInCells = 0.05;

    // The layer on the solid is used if it raises the misfit by less than this factor.
    private const double LayerCost = 1.1;

    // A shape describes a drop if its misfit is within so many times the data's noise, and this share of its size.
    private const double NoiseAllowed = 1.5;
    private const double MisfitAllowed = 0.01;

    // A whole drop's points reach at least this share as far to one side as to the other, give or take two cells.
    private const double LeastSymmetry = 0.85;

    private readonly List<(DropFit Fit, double Score)> ranked;

    private ShapeRanking(UprightDrop drop, DropSample sample, DropFit cap, List<DropFit> fits)
    {
        Drop = drop;
        Sample = sample;
        Cap = cap;
        DropFit closest = fits.MinBy(fit => fit.Misfit)!;
        int count = closest.Points.Length;
        double white =
            Math.Pow(closest.RoundingError ?? closest.Misfit, 2) / Math.Max(1, count - closest.ParameterCount);
        int batches = BatchCount(closest, drop.Finding);
        double batched = BatchVariance(closest, batches);
        double floor = ShapeCandidates.NegligibleMisfit * cap.Shape.Size / LowestModeRatio;
        Noise = Math.Max(floor, Math.Sqrt(Math.Max(white, batched)));

        // A smooth field or a mesh has no noise of its own, and a few points cannot tell noise from a smooth error.
        bool isComputed = drop.Finding.Contour is { } contour
            ? contour.Phases is { IsNoisy: false, IsSegmented: false }
            : !drop.Piece.Elements[0].IsPoint;
        IsClean = isComputed || count < 2 * Batches;
        double smooth = IsClean ? Noise * Noise : Math.Max(0, batched - (ChanceExcess * white));
        double systematic = Math.Min(
            Math.Max(LargestSystematicInCells * drop.Finding.Spacing, LeastModeRatio * Noise),
            LowestModeRatio * Math.Sqrt(smooth)
        );
        IsOutOfRound = systematic > 0;
        double freedom = batches - closest.ParameterCount;
        double Score(DropFit fit)
        {
            // A segmented image holds no evidence against any shape that separates its phases.
            double excess = fit.Separates ? 0 : (fit.Misfit * fit.Misfit) - (closest.Misfit * closest.Misfit);
            double variance = (Noise * Noise) + (systematic * systematic);
            return ((freedom + 1) * double.LogP1(excess / variance / freedom)) + Penalty(fit);
        }

        ranked = [.. fits.Select(fit => (fit, Score(fit))).OrderBy(candidate => candidate.Item2)];
    }

    public UprightDrop Drop { get; }

    public DropSample Sample { get; }

    /// <summary>The plain circle or sphere, whether or not it is a candidate.</summary>
    public DropFit Cap { get; private set; }

    public DropFit Best => ranked[0].Fit;

    /// <summary>The other candidates that the data do not rule out, the runner-up first.</summary>
    public IEnumerable<DropFit> Rivals =>
        ranked
            .Skip(1)
            .Where(other => other.Score < ranked[0].Score + Margin && other.Fit.Shape.ReachesWall)
            .Select(other => other.Fit);

    /// <summary>The standard error of the mean of the residuals, allowing for their correlation.</summary>
    public double Noise { get; }

    /// <summary>Whether the data have no noise of their own, so that any misfit is a smooth error.</summary>
    public bool IsClean { get; }

    /// <summary>Whether even the closest shape leaves residuals that are smooth, and more than chance.</summary>
    public bool IsOutOfRound { get; }

    /// <summary>Whether the best shape describes the points.</summary>
    public bool Describes => Best.Rms <= (NoiseAllowed * Drop.Finding.Noise) + (MisfitAllowed * Best.Shape.Size);

    /// <summary>The lateral axes along which the drop is cut off at one side, and not through its middle.</summary>
    public int[] CutAxes =>
        [
            .. Enumerable
                .Range(0, Describes && Best.Shape.Tilt == 0 ? Drop.Finding.Up : 0)
                .Except(Drop.HalvedAxes(Best))
                .Where(axis =>
                    UprightDrop.Reach(Best, axis) is var reach
                    && reach.Min < (LeastSymmetry * reach.Max) - (2 * Drop.Finding.Spacing)
                ),
        ];

    /// <summary>The ranking, or null if the points are too few or lie flat.</summary>
    public static ShapeRanking? Of(UprightDrop drop)
    {
        DropSample sample = DropSample.Of(drop);
        var candidates = new ShapeCandidates(drop, sample);
        if (candidates.Cap() is not { } cap)
        {
            return null;
        }

        // Once the shape is nearly known, so are the errors of our own contouring on it.
        var ranking = new ShapeRanking(drop, sample, cap, candidates.All(cap));
        if (sample.Unbiased(ranking.Best.Shape, drop) is { } unbiased)
        {
            return ranking.On(unbiased);
        }

        // The layer on the solid says most about the angle. Smooth fields are disturbed there, but an image or an outline
        // may not be. And the upper part of a coarse outline near 180° may fit a sphere that misses its wall.
        if (sample.Used.Length == sample.All.Length || drop.Finding.Contour is { Phases.IsSegmented: false })
        {
            return ranking;
        }

        ShapeRanking chosen = FitsTheLayer(ranking.Best, sample, drop) ? ranking.On(sample.Whole()) : ranking;
        if (chosen.Best != chosen.Cap)
        {
            // The plain cap's angle is the one that it would have as the only candidate.
            chosen.Cap = FitsTheLayer(cap, sample, drop) ? cap.Refitted(sample.All) : cap;
        }

        return chosen;
    }

    private static bool FitsTheLayer(DropFit upper, DropSample sample, UprightDrop drop)
    {
        bool missesItsWall = !upper.Shape.ReachesWall && sample.All.Any(point => drop.Finding.Clearance(point.At) <= 0);
        return missesItsWall
            || upper.Refitted(sample.All).Misfit < LayerCost * Math.Max(upper.Misfit, upper.RoundingError ?? 0);
    }

    // Our own smoothing, of the variance σ², correlates the residuals over 2√π σ. No stretch of a profile may be shorter.
    private static int BatchCount(DropFit fit, Finding finding)
    {
        double correlated = 2 * Math.Sqrt(Math.PI * (finding.Contour?.Lattice.Blur ?? 0));
        double room = finding.Up == 2 ? Batches : fit.Points.Length * finding.Spacing / correlated;
        return (int)Math.Clamp(room, fit.ParameterCount + 2, Batches);
    }

    // Σ mean² / (batches − parameters), with each batch's mean weighted by its share of the points. The batches are
    // stretches of the profile, and in 3D sectors of three rings.
    private static double BatchVariance(DropFit fit, int parts)
    {
        DropShape shape = fit.Shape;
        int count = fit.Points.Length;
        if (count < 2 * Batches)
        {
            return 0;
        }

        Point3 Way(int k) => fit.Points[k].At - shape.Apex;
        int rings = shape.Up == 2 ? 3 : 1;

        double Along(int k) => shape.Up == 2 ? Math.Atan2(Way(k).Y, Way(k).X) : Math.CopySign(Way(k).Length, Way(k).X);
        IEnumerable<int[]> batches = Enumerable
            .Range(0, count)
            .OrderBy(k => Way(k).Length)
            .Chunk(((count - 1) / rings) + 1)
            .SelectMany(ring => ring.OrderBy(Along).Chunk(((ring.Length - 1) * rings / parts) + 1));
        double squares = batches.Sum(batch => Math.Pow(batch.Sum(k => fit.Residuals[k]), 2) / batch.Length);
        return squares / count / (parts - fit.ParameterCount);
    }

    private ShapeRanking On(DropSample sample)
    {
        DropFit cap = Cap.Refitted(sample.Used);
        List<DropFit> fits = ranked.ConvertAll(other => other.Fit == Cap ? cap : other.Fit.Refitted(sample.Used));
        return new ShapeRanking(Drop, sample, cap, fits);
    }

    private double Penalty(DropFit fit)
    {
        int parameters = (fit.Model.FitsGravity ? 1 : 0) + (fit.Model.FitsTilt ? 1 : 0);
        bool pullsUpward = fit.Model.FitsGravity && fit.Shape.Gravity * Drop.Finding.Frame.Wall.Inward < 0;
        int oddities = (pullsUpward ? 1 : 0) + (fit.Shape.Geometry != Drop.Finding.Geometry ? 1 : 0);
        double perParameter = PenaltyPerParameter + (Drop.Finding.GravityIsUnlikely ? Margin : 0);
        return (perParameter * parameters) + (PenaltyOfTheUnusual * oddities);
    }
}
