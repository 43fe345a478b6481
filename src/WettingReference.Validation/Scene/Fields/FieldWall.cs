using WettingReference.Import;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>From a field to its interface on a flat side: which sides it may be, and where exactly each lies.</summary>
internal sealed class FieldWall(
    Dataset data,
    ReadingOptions options,
    CaseFacts? facts,
    SolidLayers solid,
    Remarks remarks
)
{
    // Where the data say nothing else, the floor is taken before the other sides, in their order.
    private const double PenaltyForEachPlace = 0.01;

    /// <summary>Whether the field is a density made from particles, whose wall has been placed already.</summary>
    public bool IsOfParticles { get; init; }

    /// <summary>A finding with no drop.</summary>
    public Finding Empty(Lattice lattice, Geometry geometry)
    {
        Side floor = Side.All(lattice.Axes).First();
        return new Finding(geometry, new WallFrame(lattice.FileAxes, floor, lattice.Face(floor)), remarks)
        {
            Fluid = lattice,
        };
    }

    /// <summary>One candidate for each side that the facts allow.</summary>
    public IEnumerable<WallCandidate> Candidates(FieldContour contour, Centring centring, Geometry geometry)
    {
        Lattice lattice = contour.Lattice;
        var sides = new WallSides(contour);
        List<Side> allowed = options.WallSide(lattice.FileAxes) is { } named
            ? [named]
            : sides.Candidates(
                [.. solid.Sides, .. Declared(lattice, PlaneKind.Wall)],
                [.. Declared(lattice, PlaneKind.Symmetry), .. Declared(lattice, PlaneKind.Periodic)]
            );
        return allowed.Select(
            (side, place) =>
                new WallCandidate(() => On(side, sides, contour, centring, geometry))
                {
                    Trial = () => Trial(side, sides, contour, centring, geometry),
                    Penalty = PenaltyForEachPlace * place,
                    Option = $"--wall {WallFrame.Name(lattice.FileAxes, side)}",
                }
        );
    }

    /// <summary>The finding on a rough wall's reference plane. All that lies below the tops is left out.</summary>
    public Finding OnReferencePlane(RoughWall rough, FieldContour contour, Geometry geometry)
    {
        Lattice lattice = contour.Lattice;
        var frame = new WallFrame(lattice.FileAxes, rough.Side, options.WallAt ?? rough.Reference);
        remarks.Note($"reference plane at {frame.Words} (--wall-at)");
        rough.Explain(frame, options, remarks);

        // Whole cells place a level to the standard deviation of their rounding.
        double uncertainty = options.WallAt is null ? Finding.RoundingInCells * lattice.Step(rough.Side) : 0;
        Lattice above = AboveWall(lattice, frame with { At = rough.Tops });
        return Above(frame, above, contour, geometry) with { WallUncertainty = uncertainty };
    }

    /// <summary>Where the fluid ends along each axis, and how far that may be off.</summary>
    public (Interval[] Box, double Uncertainty) Extent(Lattice lattice, Centring centring)
    {
        Interval Along(int axis) => new(End(lattice, new Side(axis, false)), End(lattice, new Side(axis, true)));
        double uncertainty = solid.Sides.Count > 0 ? 0 : centring.Uncertainty * lattice.Step(new Side(0, false));
        return ([.. Enumerable.Range(0, lattice.Axes).Select(Along)], uncertainty);
    }

    /// <summary>The sides of the lattice that lie in planes of one kind which the file declares.</summary>
    public IEnumerable<Side> Declared(Lattice lattice, PlaneKind kind) =>
        Side.All(lattice.Axes)
            .Where(side =>
                data.Planes.Any(plane =>
                    plane.Kind == kind
                    && plane.Axis == lattice.FileAxes[side.Axis]
                    && Math.Abs(plane.At - lattice.Face(side)) < 0.5 * lattice.Step(side)
                )
            );

    private Finding? Trial(
        Side side,
        WallSides sides,
        FieldContour contour,
        Centring centring,
        Geometry geometry
    )
    {
        Lattice lattice = contour.Lattice;
        var frame = new WallFrame(lattice.FileAxes, side, lattice.Face(side, sides.Gap(side)));
        double spacing = contour.SpacingAt(contour.Points);
        Point3[] points = Statistics.Sample(sides.Points, WallCandidate.TrialPoints);
        var piece = new Piece(PieceKind.Drop, Array.ConvertAll(points, point => Triangle.At(frame.FromData(point))))
        {
            Borders = [.. Borders(lattice, frame, other => sides.Gap(other) == 0)],
        };
        return new Finding(geometry, frame, new Remarks(""))
        {
            Pieces = [piece],
            Spacing = spacing,
            Noise = spacing * contour.Phases.NoiseInCells,
            WallLayer = WallSides.DisturbedLayers * spacing,
            WallUncertainty = centring.Uncertainty * spacing,
            GeometryIsGuessed = geometry == Geometry.Planar && options.Geometry is null,
        };
    }

    private static IEnumerable<Mirror> Borders(Lattice lattice, WallFrame frame, Func<Side, bool> isTouched) =>
        from lateral in Enumerable.Range(0, lattice.Axes - 1)
        from side in new Side[] { new(frame.DataAxis(lateral), false), new(frame.DataAxis(lateral), true) }
        where isTouched(side)
        select new Mirror(lateral, lattice.Face(side));

    private static Lattice AboveWall(Lattice lattice, WallFrame frame)
    {
        Side side = frame.Wall;
        int below = lattice
            .Places[side.Axis]
            .Count(place => side.Inward * (place - frame.At) < -1e-6 * lattice.Step(side));
        InputException.Unless(
            lattice.Count(side.Axis) - below >= 5,
            $"With the wall at {frame.Words}, under 5 layers of it are left. Check the wall's side and place."
        );
        return lattice.Without(side, below);
    }

    private Finding On(Side side, WallSides sides, FieldContour contour, Centring centring, Geometry geometry)
    {
        Lattice lattice = contour.Lattice;
        if (options.Solid is null && options.WallAt is null && !IsOfParticles && sides.StandsOnHiddenSolid(side))
        {
            lattice = solid.Without(
                lattice,
                side,
                sides.Gap(side),
                "the drop is cut flat there, so taken as solid (--solid none if not)"
            );
        }

        var (frame, uncertainty) = PlaceWall(lattice, side, centring);
        Finding finding = Above(frame, AboveWall(lattice, frame), contour, geometry);
        bool Touches(Piece piece, Side other) =>
            finding.Contour!.Lattice is var clear
            && (sides.Gap(other) == 0 || !ReferenceEquals(piece, finding.Pieces[0]))
            && piece.Origins.Any(point => clear.IndexOf(point.Node, other.Axis) == clear.Layer(other, 0));
        Piece WithBorders(Piece piece) =>
            piece with
            {
                Borders = centring.Uncertainty > 0 ? [] : [.. Borders(lattice, frame, other => Touches(piece, other))],
            };
        return finding with
        {
            Pieces = [.. finding.Pieces.Select(WithBorders)],
            WallUncertainty = uncertainty,
            DeclaredMirrors =
            [
                .. Enumerable
                    .Range(0, lattice.Axes - 1)
                    .Where(lateral =>
                        Declared(lattice, PlaneKind.Symmetry)
                            .Any(plane => plane.Axis == frame.DataAxis(lateral) && sides.Gap(plane) == 0)
                    ),
            ],
        };
    }

    // The interface in the fluid above a wall, without any film on that.
    private Finding Above(WallFrame frame, Lattice fluid, FieldContour contour, Geometry geometry)
    {
        Side side = frame.Wall;
        Phases phases = contour.Phases;
        double top = contour.Points.Max(point => side.Inward * (point.At[side.Axis] - frame.At));
        int dropLayers = fluid.Places[side.Axis].Count(place => side.Inward * (place - frame.At) < top);
        int film = WallFilm.Layers(fluid, phases, side, dropLayers);
        if (film > 0)
        {
            remarks.Note(
                $"the {film} layers on the wall left out, since {(phases.IsNoisy ? "they may hold a film" : "they hold an adsorbed or depleted film")}"
            );
        }

        Lattice clear = fluid.Without(side, film);
        contour = ReferenceEquals(clear, contour.Lattice)
            ? contour
            : new FieldContour(clear, phases, new Regions(clear, phases));
        var finding = new Finding(geometry, frame, remarks) { Fluid = fluid };
        if (contour.Points.Count == 0)
        {
            remarks.Warn($"There is no drop above the wall. Check the wall's side and place.");
            return finding;
        }

        finding = finding with
        {
            Contour = contour,
            Spacing = contour.SpacingAt(contour.Points),
            WallLayer = Math.Abs(fluid.Face(side, Math.Max(film, WallSides.DisturbedLayers)) - frame.At),
        };
        if (!IsOfParticles)
        {
            FieldWarnings.OfAThinDrop(contour, top, remarks);
        }

        int largest = contour.Regions.EnclosedSizes.MaxBy(region => region.Value).Key;
        int wetted = contour.Regions.CountsByLayer(side.Axis, largest)[clear.Layer(side, 0)];
        if (wetted == clear.Values.Length / clear.Count(side.Axis))
        {
            remarks.Warn($"There is no drop: the liquid covers the whole wall, as a flat layer or a meniscus does.");
            return finding;
        }

        FieldWarnings.OfMixedCells(contour, remarks, isWhole: _ => true);
        return finding with { Pieces = FieldPieces.Of(finding) };
    }

    // Where the fluid ends toward a side. The outer face may have been put on the last node, so beside a solid it is
    // found again from the places.
    private double End(Lattice lattice, Side side) =>
        solid.Sides.Contains(side) && lattice.Placing != Placing.Stated
            ? lattice.Places[side.Axis][lattice.Layer(side, 0)] - (side.Inward * lattice.Step(side) / 2)
            : lattice.Face(side);

    private (WallFrame Frame, double Uncertainty) PlaceWall(Lattice lattice, Side side, Centring centring)
    {
        double at = End(lattice, side);
        double uncertainty = centring.Uncertainty * lattice.Step(side);
        string reason = Declared(lattice, PlaneKind.Wall).Contains(side) ? "a wall patch of the file" : centring.Reason;
        if (options.WallAt is not null || facts is { IsStated: true })
        {
            at = options.WallAt ?? facts!.WallAt(side);
            uncertainty = 0;
            reason = "as given";
        }
        else if (solid.Sides.Contains(side))
        {
            uncertainty = 0;
            reason = "half way from the fluid to the layers left out";
        }
        else if (facts is not null && lattice.Placing != Placing.Stated)
        {
            at = facts.WallAt(side);
            uncertainty = 0;
            reason = "as the case has it";
        }
        else if (
            lattice.Placing == Placing.Points
            && !side.IsHigh
            && at < -0.6 * lattice.Step(side)
            && at > -4.1 * lattice.Step(side)
        )
        {
            at = 0;
            reason = "with the few layers below 0 taken as ghosts";
        }

        var frame = new WallFrame(lattice.FileAxes, side, at);
        if (!IsOfParticles)
        {
            remarks.Note(
                $"wall at {frame.Words}, {reason}{(uncertainty > 0 ? Invariant($", give or take {uncertainty:G2}") : "")} (--wall, --wall-at)"
            );
        }

        return (frame, uncertainty);
    }
}
