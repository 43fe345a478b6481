using WettingReference.Common;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>From a field to its interface on a solid that is no flat side, or between two walls.</summary>
internal sealed class FieldOnSolid(ReadingOptions options, Geometry geometry, Remarks remarks)
{
    /// <summary>The sides of the lattice that are known to be walls.</summary>
    public required IReadOnlyList<Side> Walls { get; init; }

    /// <summary>Those that are known to be planes of symmetry.</summary>
    public required IReadOnlyList<Side> Mirrors { get; init; }

    /// <summary>Where the fluid ends along each axis, and how far that may be off.</summary>
    public required (Interval[] Box, double Uncertainty) Extent { get; init; }

    /// <summary>The finding on a case's solid.</summary>
    public Finding OnKnownSolid(FieldContour contour, CaseFacts facts, SolidSurface? surface)
    {
        WallFrame frame = facts.Frame(contour.Lattice.FileAxes, options);
        double Depth(Point3 point) => facts.Depth!(frame, frame.FromData(point));

        // A code's own solid may be a staircase, or half a cell off, and what that holds must not pass for an interface.
        double spacing = contour.SpacingAt(contour.Points);
        bool isStaircase = surface?.IsStaircase ?? false;
        double layer = 0.6 * spacing;
        FieldContour clear = Recontoured(contour, point => Depth(point) + layer);

        // A film shows as a contour that runs along the solid. So does a drop that is only a few cells thick, which
        // cannot spare the film's cells: as on a flat wall, no more than two fifths of it are given up.
        double film = 2.5 * spacing;
        GridPoint[] sample = Statistics.Sample(clear.Points, 2000);
        if (
            clear.Phases.Kind == FieldKind.PhaseField
            && sample.Count(point => Depth(point.At) > -3 * spacing) > 0.4 * sample.Length
            && sample.Any(point => film < -0.4 * Depth(point.At))
        )
        {
            layer = film;
            clear = Recontoured(contour, point => Depth(point) + layer);
        }

        remarks.Note($"the cells in the case's solid or within {layer:G3} of it left out");
        Finding finding = WithPieces(
            new Finding(geometry, frame, remarks) { Solid = new ImplicitSolid(point => facts.Depth!(frame, point)) },
            clear,
            facts.HasLayer ? (facts.LiquidIsAbove ? -1 : 1) * Upward(frame) : null
        );
        return finding with
        {
            WallLayer = layer + (3 * spacing),
            SolidIsStaircase = isStaircase,
            DeclaredMirrors =
            [
                .. Enumerable
                    .Range(0, frame.Axes - 1)
                    .Where(lateral => Mirrors.Any(side => side.Axis == frame.DataAxis(lateral))),
            ],
        };
    }

    /// <summary>The finding on the solid that the data show, or null if they show none but a flat side.</summary>
    public Finding? Find(FieldContour contour, SolidSurface? surface)
    {
        Lattice lattice = contour.Lattice;
        double spacing = contour.SpacingAt(contour.Points);
        var found = surface is null ? null : Fitted(contour, surface, spacing);
        string source = $"fitted to {surface?.Words}";
        if (found is var (fitted, _))
        {
            // NaN marks the solid already. A smooth mask also tells which cells its fitted shape cuts.
            bool isMarked = !VectorLoops.AllFinite(lattice.Values) && (surface!.IsSegmented || fitted is SampledSolid);
            double Depth(Point3 point) =>
                fitted is SampledSolid && surface!.Mask?.ValueNear(point) > 0 ? spacing : fitted.Depth(point);
            contour = isMarked ? contour : Recontoured(contour, Depth);
        }
        else if (Between(contour, spacing) is { } walls)
        {
            found = (walls, Extent.Uncertainty);
            source = "whose walls are the sides that the interface spans";
        }

        if (found is not var (solid, uncertainty))
        {
            InputException.Unless(
                options.SolidShape is SolidShape.Auto or SolidShape.Plane,
                $"It shows no {Names.Of(options.SolidShape)}. Say what marks the solid with --solid, or give its facets or its mask with --solid-file."
            );
            return null;
        }

        if (
            solid is Substrate plain
            && Array.FindAll(MainPoints(contour), point => plain.Depth(point) < -spacing) is { Length: > 0 } clear
        )
        {
            solid = new MeniscusWalls(clear, Extent.Box, spacing, Walls).WithSlit(plain, geometry, options);
        }

        string give = uncertainty > 0.05 * spacing ? Invariant($", give or take {uncertainty:G2}") : "";
        remarks.Note(
            $"the solid is {solid.Words(lattice.Axes, geometry, spacing)}, {source}{give} (--solid-shape, --solid-file)"
        );
        var finding = new Finding(geometry, WallFrame.AsTheFile(lattice.FileAxes), remarks)
        {
            Solid = solid,
            WallUncertainty = uncertainty,
        };
        return WithPieces(finding, contour, solid is Substrate { Shape: SolidShape.Tube } tube ? tube.Upward : null);
    }

    private static Point3 Upward(WallFrame frame) => frame.Wall.Inward * Point3.Along(frame.Wall.Axis);

    // Whether one body has two borders of like length. They end on walls, even if they are straight.
    private static bool IsBetweenTwoMenisci(FieldContour contour) =>
        Statistics
            .Sample(contour.Points, 6000)
            .CountBy(contour.RegionsAt)
            .OrderByDescending(border => border.Value)
            .ToList()
            is [var first, var second, ..]
        && first.Key.Enclosed == second.Key.Enclosed
        && 2 * second.Value > first.Value;

    // The points between the two regions that have the longest border.
    private static Point3[] MainPoints(FieldContour contour) =>
        [
            .. Statistics
                .Sample(contour.Points, 6000)
                .GroupBy(contour.RegionsAt)
                .MaxBy(group => group.Count())!
                .Select(point => point.At),
        ];

    // A solid that the user names, or that leaves NaN in the field, must be found. One that is merely there, as the far
    // walls of a mesh are, counts only if the interface meets it.
    private (SolidDistance Solid, double Uncertainty)? Fitted(
        FieldContour contour,
        SolidSurface surface,
        double spacing
    )
    {
        List<Triangle> outline = [.. Statistics.Sample(contour.Points, 20_000).Select(point => Triangle.At(point.At))];
        Lattice lattice = contour.Lattice;
        var tree = new BoxTree(surface.Elements);
        bool isMet =
            options.NamesASolid
            || Statistics.Sample(outline, 2000).Any(point => tree.Nearest(point.A).Distance < 3 * spacing);
        if (!isMet && VectorLoops.AllFinite(lattice.Values))
        {
            return null;
        }

        bool IsOnASide(GridPoint point) =>
            Side.All(lattice.Axes).Any(side => lattice.IndexOf(point.Node, side.Axis) == lattice.Layer(side, 0));
        InputException.Unless(
            isMet || !contour.Points.Any(IsOnASide),
            $"It holds NaN or solid apart from the side that its drop stands on. Either the run that made it has failed, or that part must be cut off first."
        );
        Point3[] everywhere = [.. contour.Points.Select(point => point.At)];
        return new SolidGuess(surface, outline, spacing, options).Find(lattice.FileAxes, everywhere, remarks);
    }

    // The tube of a meniscus, or the plates of a bridge, whose walls are sides of the lattice.
    private SolidDistance? Between(FieldContour contour, double spacing)
    {
        Lattice lattice = contour.Lattice;
        var walls = new MeniscusWalls(MainPoints(contour), Extent.Box, spacing, Walls);
        if (
            options.SolidShape == SolidShape.Auto
            && walls.AcrossABridge(lattice) is { } across
            && (options.WallSide(lattice.FileAxes)?.Axis ?? across) == across
            && !Mirrors.Any(side => side.Axis == across)
            && (Walls.Count == 0 || Walls.Any(side => side.Axis == across))
        )
        {
            Interval gap = Extent.Box[across];
            return new ImplicitSolid(point => Math.Abs(point[across] - gap.Middle) - (gap.Length / 2))
            {
                Across = across,
                Name = Invariant(
                    $"two plates at {WallFrame.Letter(lattice.FileAxes, across)} = {gap.Min:G6} and {gap.Max:G6}"
                ),
            };
        }

        bool isAsked = options.SolidShape == SolidShape.Tube;
        if (
            (!isAsked && (options.SolidShape != SolidShape.Auto || (options.Periodic && Walls.Count == 0)))
            || walls.Along(lattice) is not { } along
            || (!isAsked && options.WallSide(lattice.FileAxes)?.Axis == along)
        )
        {
            return null;
        }

        List<Side> mirrors = [.. Mirrors];
        if (geometry == Geometry.Axisymmetric)
        {
            mirrors.AddRange(
                Side.All(2).Where(side => Math.Abs(side.Of(Extent.Box[side.Axis])) < spacing && !Walls.Contains(side))
            );
        }

        bool isWalled = isAsked || Walls.Any(side => side.Axis != along);
        return IsBetweenTwoMenisci(contour) || walls.IsMeniscus(along, mayBeFlat: isWalled)
            ? walls.Tube(along, mirrors)
            : null;
    }

    // What the solid's cells hold says nothing of the phases, so those are found again without them.
    private FieldContour Recontoured(FieldContour contour, Func<Point3, double> depth)
    {
        Lattice lattice = FieldSolidFinder.Masked(contour.Lattice, depth);
        Interval range = VectorLoops.Range(lattice.Values);
        InputException.Unless(
            range.Length > 0,
            $"It holds no interface outside the solid. Check that both have the same origin and unit."
        );
        Phases phases = Phases.Of(lattice, range, options, isNoisy: false);
        return new FieldContour(lattice, phases, new Regions(lattice, phases));
    }

    private Finding WithPieces(Finding finding, FieldContour contour, Point3? upward)
    {
        InputException.Unless(
            contour.Points.Count > 0,
            $"It holds no interface outside the solid. Check what marks the solid."
        );
        double spacing = contour.SpacingAt(contour.Points);
        finding = finding with
        {
            Spacing = spacing,
            WallLayer = WallSides.DisturbedLayers * spacing,
            Contour = contour,
            Fluid = contour.Lattice,
        };
        if (upward is { } up)
        {
            Phases phases = contour.Phases with { EnclosedIsHigh = LiquidIsHigh(contour, FieldPieces.Of(finding), up) };
            contour = new FieldContour(contour.Lattice, phases, new Regions(contour.Lattice, phases));
            finding = finding with { Contour = contour };
        }

        // A cell that the solid cuts may hold less than its share of liquid.
        double Clearance(Point3 point) => finding.Clearance(finding.FromLattice(point));
        double thickness = Statistics.Sample(contour.Points, 2000).Max(point => Clearance(point.At));
        FieldWarnings.OfAThinDrop(contour, thickness, remarks);
        FieldWarnings.OfMixedCells(contour, remarks, isWhole: middle => Clearance(middle) > spacing);
        return finding with { Pieces = FieldPieces.Of(finding) };
    }

    // In a tube neither phase is enclosed. Fractions and densities are high in the liquid. A field that changes sign may
    // have either sign there, so its liquid is taken to be the phase below one meniscus, or between two.
    private bool LiquidIsHigh(FieldContour contour, List<Piece> pieces, Point3 up)
    {
        if (options.Liquid is not null)
        {
            return ReadingOptions.Says(options.Liquid, "high");
        }

        List<Piece> menisci = pieces.FindAll(piece => piece.Kind == PieceKind.Drop);
        Piece top = menisci.MaxBy(piece => piece.Origins.Average(origin => origin.At.Dot(up)))!;
        bool highIsBelow = top.Outward.Dot(up) > 0 == contour.Phases.EnclosedIsHigh;
        if (contour.Phases.Level == 0)
        {
            return highIsBelow;
        }

        if (!highIsBelow && Math.Abs(up[contour.Lattice.Axes - 1]) > 0.7)
        {
            remarks.Warn(
                $"The phase with the higher value is taken to be the liquid, though it lies on top. If it is not, give --liquid low; if it is, --liquid high."
            );
        }

        return true;
    }
}
