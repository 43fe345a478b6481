using WettingReference.Import;
using WettingReference.Measuring;
using WettingReference.Problem.Solids;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Outlines;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>Has another code's interface found, and carries it into the case's coordinates. The two meet only here.</summary>
internal sealed class Placement(Case problem, CheckOptions options)
{
    private readonly Geometry geometry = problem.Domain.Geometry;
    private bool? guessedNodes;

    /// <summary>The specimen of a source's last frame, which holds those of any earlier frames that were asked for.</summary>
    public Specimen Read(Source source, double? spacing)
    {
        // A wall at the top or on the right lies at the origin if one is given, and otherwise at the domain's height.
        double WallAt(Side side) =>
            options.Origin?[side.Axis] ?? (side.IsHigh ? problem.Domain.Height / options.Scale : 0);
        var facts = new CaseFacts(WallAt, IsStated: options.Origin is not null);
        if (problem.HasSolidsOrLayer)
        {
            var solid = new SolidBoundary(problem);
            double Depth(WallFrame frame, Point3 point)
            {
                Point3 inCase = ToCase(frame, point);
                return solid.Depth(geometry == Geometry.Axisymmetric ? inCase with { X = Math.Abs(inCase.X) } : inCase)
                    / options.Scale;
            }

            facts = facts with { Depth = Depth, HasLayer = problem.HasLayer, LiquidIsAbove = problem.HasLayerAbove };
        }

        List<WallCandidate> Find(Dataset data, ReadingOptions reading)
        {
            if (data.IsMatrix)
            {
                (data, bool nodes, bool isGuess) = MatrixSpan.Of(data, problem, options, reading, spacing);
                reading = reading with
                {
                    Wall = reading.Wall ?? "bottom",
                    Centering = nodes ? Centering.Nodes : Centering.Cells,
                };
                guessedNodes = isGuess ? nodes : null;
            }

            return Finder.Find(data, reading, facts);
        }

        List<Specimen> frames =
        [
            .. source
                .Findings(options.ReadingFor(problem), Find, facts)
                .Select(frame => Place(source.Name, frame.Time, frame.Finding)),
        ];
        return new Specimen(source.Name, frames[^1].Elements, frames[^1].Traits with { Earlier = frames[..^1] });
    }

    private Specimen Place(string name, double? time, Finding finding)
    {
        Remarks remarks = finding.Remarks;
        InputException.Unless(
            finding.Pieces.Count > 0,
            $"{name} holds no interface. {string.Join(' ', remarks.Warnings)}"
        );
        FrameMeasuring.WarnOfPieces(finding);
        if (finding.MayBeBubble)
        {
            remarks.Warn(
                $"The enclosed phase has the lower value, and is taken to be the liquid. If it is a bubble give --liquid high, and if not --liquid low."
            );
        }

        Point3 Scaled(Point3 point) => ToCase(finding.Frame, point);
        Triangle[] InCase(IEnumerable<Triangle> elements) =>
            Folded([.. elements.Select(element => element.Map(Scaled))], finding);
        bool isAsFound = options is { Scale: 1, Origin: null } && geometry != Geometry.Axisymmetric;
        Triangle[] part = isAsFound ? finding.Pieces[0].Elements : InCase(finding.Pieces[0].Elements);
        InputException.Unless(
            part.Length > 0,
            $"{name} holds no interface off the wall and the axis. Check the file and its columns."
        );

        // A drop that the file itself declares to be cut by planes of symmetry needs no option.
        Mirror[] borders =
        [
            .. finding
                .Pieces[0]
                .Borders.Select(border =>
                    border with
                    {
                        At = Scaled(default(Point3).With(border.Axis, border.At))[border.Axis],
                    }
                ),
        ];
        IEnumerable<int> declared = geometry == Geometry.Axisymmetric ? [] : finding.DeclaredMirrors;
        var mirroring = new Mirroring(
            problem,
            Statistics.Sample(part, 20_000),
            options.Mirror ? null : declared,
            borders
        );
        Triangle[] whole = mirroring.Whole(part);
        InputException.Unless(
            whole.Length > 0,
            $"{name} lies wholly in the plane of symmetry. Check the file and its columns."
        );
        if (mirroring.Copies > 1)
        {
            remarks.Notes[0] += mirroring.Copies == 2 ? ", mirrored" : ", mirrored twice";
        }

        Piece Placed(Piece piece) => new(piece.Kind, mirroring.Whole(InCase(piece.Elements)));
        Finding forFits = finding with
        {
            Pieces = [],
            Contour = null,
            Fluid = null,
            Spacing = options.Scale * finding.Spacing,
            Noise = options.Scale * finding.Noise,
            Gravity = finding.Gravity / (options.Scale * options.Scale),
            Weight = null,
            WallLayer = 0,
        };
        var traits = new SpecimenTraits(string.Join("; ", remarks.Notes), forFits)
        {
            Time = time,
            Warnings = remarks.Warnings,
            Others = [.. finding.Pieces.Skip(1).Select(Placed)],
            Field = finding.Contour is null ? null : FieldTraitsOf(finding, Scaled, mirroring, Placed),
        };
        return new Specimen(name, whole, traits);
    }

    // From the wall's coordinates in the file's lengths.
    private Point3 ToCase(WallFrame frame, Point3 point)
    {
        double OriginOf(int lateral) => lateral < frame.Axes - 1 ? options.Origin?[frame.DataAxis(lateral)] ?? 0 : 0;
        return options.Scale * (point - new Point3(OriginOf(0), OriginOf(1), 0));
    }

    // About an axis both halves of a section are one profile.
    private Triangle[] Folded(List<Triangle> elements, Finding finding)
    {
        if (geometry == Geometry.Axisymmetric)
        {
            elements =
            [
                .. elements.Select(element => element.Map(point => point with { X = Math.Abs(point.X) })).Distinct(),
            ];
            if (finding.Contour is null && !problem.HasSolidsOrLayer)
            {
                Closures.Remove(elements, geometry, options.Scale * finding.Spacing);
            }
        }

        return [.. elements];
    }

    private FieldTraits FieldTraitsOf(
        Finding finding,
        Func<Point3, Point3> scaled,
        Mirroring mirroring,
        Func<Piece, Piece> placed
    )
    {
        FieldContour contour = finding.Contour!;
        (List<Piece>, double) Unbiased(Func<Point3, double> distance)
        {
            double InLattice(Point3 point) => distance(mirroring.Moved(scaled(finding.FromLattice(point))));
            double bias = 0;
            var pieces = new List<Piece>();
            foreach (Piece piece in finding.Pieces)
            {
                Point3[] points =
                [
                    .. piece.Origins.AsParallel().AsOrdered().Select(origin => contour.Unbiased(origin, InLattice)),
                ];
                bias = Math.Max(
                    bias,
                    points
                        .Zip(piece.Origins, (point, origin) => Math.Abs(InLattice(point) - InLattice(origin.At)))
                        .Max()
                );
                pieces.Add(
                    placed(
                        new Piece(
                            piece.Kind,
                            Array.ConvertAll(points, point => Triangle.At(finding.FromLattice(point)))
                        )
                    )
                );
            }

            return (pieces, bias);
        }

        Triangle[] Facets() =>
            placed(
                new Piece(
                    PieceKind.Drop,
                    [
                        .. contour.Facets(
                            contour.Points,
                            [.. contour.Points.Select(point => finding.FromLattice(point.At))]
                        ),
                    ]
                )
            ).Elements;

        // Columns of fractions need a cell or two of room above the wall.
        Side wall = finding.FieldIsInWallFrame ? new Side(finding.Up, IsHigh: false) : finding.Frame.Wall;
        double floor = finding.FromLattice(default(Point3).With(wall.Axis, contour.Lattice.Face(wall, 2)))[finding.Up];
        floor = problem.HasSolidsOrLayer ? finding.WallLayer : floor;

        // The cells that a solid cuts are left out, so the rest do not add up to the volume.
        bool isFraction = contour.Phases.Kind == FieldKind.VolumeFraction && !problem.HasSolidsOrLayer;
        return new FieldTraits(contour.Phases, options.Scale * floor, Unbiased)
        {
            Volume = isFraction
                ? mirroring.Copies * FilledVolume(contour, point => scaled(finding.FromLattice(point)))
                : null,
            Facets = finding.Up == 2 ? Facets : null,
            GuessedNodes = guessedNodes,
        };
    }

    // Σ f · cell volume. About an axis a cell is a ring, and a section that has both halves counts each ring twice.
    private double FilledVolume(FieldContour contour, Func<Point3, Point3> toCase)
    {
        Lattice lattice = contour.Lattice;
        double[] halves = [0, 0];
        for (int node = 0; node < lattice.Values.Length; node++)
        {
            double filled = contour.Phases.Share(lattice.Values[node]);
            if (filled <= 0)
            {
                continue;
            }

            for (int axis = 0; axis < lattice.Axes; axis++)
            {
                filled *= options.Scale * lattice.Width(axis, lattice.IndexOf(node, axis));
            }

            double radius = geometry == Geometry.Axisymmetric ? toCase(lattice.PlaceOf(node)).X : 1 / (2 * Math.PI);
            halves[radius < 0 ? 0 : 1] += filled * 2 * Math.PI * Math.Abs(radius);
        }

        return halves.Min() > 0.5 * halves.Max() ? halves.Average() : halves.Max();
    }
}
