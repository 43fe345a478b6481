using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>From a field to its interface: the solid, the phases, a periodic boundary, the wall, and then the pieces of the contour.</summary>
internal sealed class FieldReading(Dataset data, ReadingOptions options, CaseFacts? facts, Remarks remarks)
{
    private readonly SolidLayers solid = new(options, remarks);

    /// <summary>Whether the field is a density made from particles, which has no solid layers and is noisy.</summary>
    public bool IsOfParticles { get; init; }

    private FieldWall Wall => new(data, options, facts, solid, remarks) { IsOfParticles = IsOfParticles };

    /// <summary>The ways to read a field that the facts allow.</summary>
    /// <param name="lattice">The field.</param>
    /// <param name="mask">A field that is high in the solid, if that says more than the NaN in the lattice do.</param>
    public List<WallCandidate> Find(Lattice lattice, Lattice? mask = null)
    {
        var finder = new FieldSolidFinder(data, options, facts, remarks);
        if (!IsOfParticles)
        {
            (lattice, mask) = mask is null && finder.OfGreyImage(lattice) is { } image ? image : (lattice, mask);
            lattice = finder.WithSolidMarked(solid.Remove(lattice));
        }

        string? liquid = options.Liquid;
        if (NumberText.TryNumber(liquid, out double label))
        {
            lattice = WithLiquidHigh(lattice, label, out liquid);
        }

        InputException.Unless(
            liquid is null || ReadingOptions.Says(liquid, "high") || ReadingOptions.Says(liquid, "low"),
            $"--liquid is '{InputException.Excerpt(liquid)}'. For a field, give high, low, or the liquid's value."
        );
        Interval range = VectorLoops.Range(lattice.Values);
        if (IsDissolved(range))
        {
            return [new(() => Wall.Empty(lattice, GeometryOf(lattice)))];
        }

        Phases phases = Phases.Of(lattice, range, options, IsOfParticles);
        bool hasNaN = !VectorLoops.AllFinite(lattice.Values);
        bool hasSolid = options.NamesASolid || facts?.Depth is not null || hasNaN;
        Centring centring = Centring.Of(lattice, phases, options, hasSolid || solid.Sides.Count > 0, remarks);
        FieldContour contour = WholeContour(centring.Lattice, phases, mayWrap: !hasSolid && !IsOfParticles);
        lattice = contour.Lattice;
        InputException.Unless(
            options.Axes is null || options.Axes == lattice.Axes,
            $"It is a field of {lattice.Axes} dimensions, but the geometry is {Names.Of(options.Geometry ?? default)}. Set the geometry to fit it."
        );

        var onSolid = new FieldOnSolid(options with { Liquid = liquid }, GeometryOf(lattice), remarks)
        {
            Walls = [.. solid.Sides, .. Wall.Declared(lattice, PlaneKind.Wall)],
            Mirrors = [.. Wall.Declared(lattice, PlaneKind.Symmetry)],
            Extent = Wall.Extent(lattice, centring),
        };
        InputException.Unless(
            contour.Points.Count > 0,
            $"It holds no interface: its phases meet nowhere outside the solid."
        );
        Finding? finding = null;
        if (facts?.Depth is not null)
        {
            finding = onSolid.OnKnownSolid(contour, facts, finder.Surface(lattice, hasNaN, mask, solid.Sides));
        }
        else if (facts is null && !IsOfParticles && (options.WallAt is null || hasSolid))
        {
            finding = onSolid.Find(contour, finder.Surface(lattice, hasNaN, mask, solid.Sides));
        }

        InputException.Unless(
            finding is not null || !hasNaN,
            $"It holds NaN or solid other than in whole layers at its sides. Either the run that made it has failed, or the case lacks a [[solid]]."
        );
        RefuseThirdLabel(finding?.Fluid ?? lattice);
        phases = finding?.Contour?.Phases ?? phases;
        if (finding is null)
        {
            return
            [
                .. Wall.Candidates(contour, centring, GeometryOf(lattice))
                    .Select(wall => wall with { Whole = () => Completed(wall.Whole(), phases, liquid) }),
            ];
        }

        if (finding.Solid is SampledSolid { Roughness: { } rough })
        {
            Finding local = WithTraits(finding, phases, liquid);
            finding = Wall.OnReferencePlane(rough, finding.Contour!, finding.Geometry) with { OnTheRoughness = local };
        }
        else if (finding.Solid is SampledSolid && phases is { IsSegmented: false, Level: not 0 })
        {
            // Among grains the rarer phase may well be gas. Fractions and densities are high in the liquid.
            liquid ??= "high";
        }

        return [new(() => Completed(finding, phases, liquid))];
    }

    private static bool IsBubble(Phases phases, string? liquid) =>
        liquid is not null && ReadingOptions.Says(liquid, "high") != phases.EnclosedIsHigh;

    // What follows from the phases, whatever the drop stands on.
    private Finding Completed(Finding finding, Phases phases, string? liquid)
    {
        bool isBubble = IsBubble(phases, liquid);
        if (!IsOfParticles)
        {
            remarks.Notes.Insert(
                1,
                Invariant(
                    $"{phases.Words}, liquid {(phases.EnclosedIsHigh != isBubble ? "above" : "below")} {phases.Level:G4}{(isBubble ? ", round a bubble" : "")} (--field, --liquid, --level)"
                )
            );
        }

        return WithTraits(finding, phases, liquid);
    }

    private Finding WithTraits(Finding finding, Phases phases, string? liquid)
    {
        if (finding.Contour is not { } contour)
        {
            return finding;
        }

        return finding with
        {
            GeometryIsGuessed =
                contour.Lattice is { Axes: 2, IsRound: false }
                && options.Geometry is null
                && data.Cells.Dimension < 3
                && !IsOfParticles,
            LevelUncertainty = LevelUncertainty(contour, finding.Spacing, contour.InterfaceWidth(finding.Spacing)),
            Noise = finding.Spacing * phases.NoiseInCells,
            IsBubble = IsBubble(phases, liquid),
            MayBeBubble = liquid is null && !phases.EnclosedIsHigh,
        };
    }

    // A level that is off by 1% of the jump moves the contour by a hundredth of the interface's width. Noise leaves the
    // bulk values less sure, and our own smoothing the contour.
    private static double LevelUncertainty(FieldContour contour, double spacing, double width)
    {
        var (lattice, phases) = (contour.Lattice, contour.Phases);
        double ofLevel =
            phases.Kind == FieldKind.PhaseField
                ? width * (phases.IsNoisy ? 0.03 : 0.01)
                : spacing * (phases.Kind == FieldKind.VolumeFraction ? 0.03 : 0.01);
        return ofLevel + (0.04 * Math.Sqrt(lattice.Blur));
    }

    // A label becomes 1 and all else 0. In a smooth field the value just says which end is meant.
    private static Lattice WithLiquidHigh(Lattice lattice, double label, out string liquid)
    {
        if (lattice.Values.Distinct().Take(17).Count() > 16)
        {
            liquid = label > VectorLoops.Range(lattice.Values).Middle ? "high" : "low";
            return lattice;
        }

        liquid = "high";
        InputException.Unless(
            lattice.Values.Any(value => (float)value == (float)label),
            $"No value of the fluid is {label}, which --liquid names. Its labels are {string.Join(", ", lattice.Values.Distinct().Order().Select(value => Invariant($"{value:G6}")))}."
        );
        return lattice with
        {
            Values = Array.ConvertAll(lattice.Values, value =>
                double.IsNaN(value) ? value : Convert.ToDouble((float)value == (float)label)
            ),
        };
    }

    private static void RefuseThirdLabel(Lattice lattice)
    {
        double[] labels =
        [
            .. Statistics.Sample(lattice.Values, 60_000).Where(double.IsFinite).Distinct().Take(9).Order(),
        ];
        InputException.Unless(
            labels.Length is < 3 or > 8 || !labels.All(double.IsInteger),
            $"Its fluid has the labels {string.Join(", ", labels.Select(label => Invariant($"{label}")))}. Name the liquid's with --liquid, and the solid's with --solid."
        );
    }

    // Whatever ripples are left, two phases differ by more than a hundredth of their values.
    private bool IsDissolved(Interval range)
    {
        if (range.Length == 0)
        {
            remarks.Warn(
                $"There is no drop: every value is {range.Min:G6}. It has dissolved, or this is the wrong array."
            );
            return true;
        }

        if (options.Level is null && range.Length < 0.01 * Math.Abs(range.Middle))
        {
            remarks.Warn(
                $"There is no drop: the values only run from {range.Min:G6} to {range.Max:G6}, so it has dissolved. If that is a drop, give --level."
            );
            return true;
        }

        return false;
    }

    private Geometry GeometryOf(Lattice lattice)
    {
        if (lattice.Axes == 3)
        {
            return Geometry.ThreeD;
        }

        return options.Geometry ?? (lattice.IsRound ? Geometry.Axisymmetric : Geometry.Planar);
    }

    // The contour, once a drop across a periodic boundary has been joined, and a cylinder has been reduced to its section.
    private FieldContour WholeContour(Lattice lattice, Phases phases, bool mayWrap)
    {
        var regions = new Regions(lattice, phases);
        for (int axis = lattice.Axes - 1; axis >= 0; axis--)
        {
            int[] counts = regions.CountsByLayer(axis);
            char letter = WallFrame.Letter(lattice.FileAxes, axis);
            bool isClosed =
                options.WallSide(lattice.FileAxes)?.Axis == axis
                || solid.Sides.Count(side => side.Axis == axis) == 2
                || Wall.Declared(lattice, PlaneKind.Wall)
                    .Concat(Wall.Declared(lattice, PlaneKind.Symmetry))
                    .Any(side => side.Axis == axis);
            bool isKnown =
                options.Periodic || Wall.Declared(lattice, PlaneKind.Periodic).Any(side => side.Axis == axis);
            if (lattice.Axes == 3 && options.Axes != 3 && IsAlikeAlong(axis, lattice, regions))
            {
                remarks.Note($"alike all along {letter}, so taken as planar and averaged (--geometry)");
                solid.LeaveOut(axis);
                return WholeContour(lattice.AveragedAlong(axis), phases, mayWrap);
            }

            if (
                !isClosed
                && mayWrap
                && PeriodicBoundary.Rolled(lattice, counts, axis, isKnown, mayOverlap: !phases.IsSegmented)
                    is { } rolled
            )
            {
                remarks.Note($"periodic along {letter}: the drop lies across that boundary, and was joined");
                lattice = rolled;
                regions = new Regions(lattice, phases);
            }
        }

        return new FieldContour(lattice, phases, regions);
    }

    // Under a deep meniscus all layers hold nearly as much liquid, so there they must agree to a part of a cell in height.
    private static bool IsAlikeAlong(int axis, Lattice lattice, Regions regions)
    {
        int[] counts = regions.CountsByLayer(axis);
        bool FillsALayer(int other) =>
            regions.CountsByLayer(other).Max() == lattice.Values.Length / lattice.Count(other);
        double allowed = 0.1 * counts.Max();
        foreach (int along in Flattening.Without(axis).Where(other => counts.Min() > 0 && FillsALayer(other)))
        {
            allowed = Math.Min(allowed, 0.3 * lattice.Count(3 - axis - along));
        }

        // A slanting groove holds as much liquid in every layer too, but not in the same place.
        int[] first = [.. lattice.NodesOn(new Side(axis, IsHigh: false))];
        int toLast = (lattice.Count(axis) - 1) * lattice.Stride(axis);
        return counts.Max() - counts.Min() < allowed
            && first.Count(node => regions.Inside[node] != regions.Inside[node + toLast]) < counts.Max() / 2;
    }
}
