using WettingReference.Common;
using WettingReference.Scene.Outlines;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>From points, segments or facets to an interface on a solid that is no flat side.</summary>
internal sealed class OutlineOnSolid(int[] fileAxes, double spacing, ReadingOptions options, Remarks remarks)
{
    private readonly int axes = fileAxes.Length;
    private readonly OutlinePieces parting = new(fileAxes.Length, spacing);

    /// <summary>The finding's frame, solid and pieces.</summary>
    public Finding Find(List<Triangle> all, Geometry geometry, CaseFacts? facts)
    {
        WallFrame frame = facts?.Frame(fileAxes, options) ?? WallFrame.AsTheFile(fileAxes);
        SolidDistance solid;
        double uncertainty = 0;
        string source = "where the interface ends";
        SolidSurface? surface = SolidSurface.OfFile(options, fileAxes);
        if (facts is not null)
        {
            solid = new ImplicitSolid(point => facts.Depth!(frame, point));
        }
        else if (surface is not null)
        {
            var guess = new SolidGuess(surface, all, spacing, options);
            (solid, uncertainty) = guess.Find(fileAxes, OutlinePieces.Probes(all), remarks);
            source = $"fitted to {surface.Words}";
        }
        else
        {
            solid = TubeOfItsEnds(all, geometry);
            uncertainty = spacing / 2;
        }

        Func<Point3, double> depth = solid.Depth;
        List<Triangle> kept = Clipping.Outside(
            all.ConvertAll(element => element.Map(frame.FromData)),
            depth,
            spacing,
            out var buried
        );
        InputException.Unless(
            kept.Count >= 3,
            $"It holds no interface: {kept.Count} of its {all.Count} points or facets lie outside the solid. Check that both have the same origin and unit."
        );
        if (geometry == Geometry.Axisymmetric)
        {
            kept.RemoveAll(element =>
                !element.IsPoint && Math.Abs(element.A.X) + Math.Abs(element.B.X) < 1e-6 * spacing
            );
        }

        buried.AddRange(Clipping.RemoveBase(kept, parting.Connected(kept)[0], depth, axes, spacing));
        List<Piece> pieces = Pieces(kept, depth);
        if (solid is Substrate plain)
        {
            Point3[] main = pieces[0].Points(3000);
            solid = plain = new MeniscusWalls(main, BoxOf(main), spacing, []).WithSlit(plain, geometry, options);
            pieces = plain.Shape == SolidShape.Tube ? WithLiquidSides(pieces, plain, frame) : pieces;
        }

        if (facts is null)
        {
            remarks.Note(
                $"the solid is {solid.Words(axes, geometry, spacing)}, {source} (--solid-shape, --solid-file)"
            );
        }

        if (solid is SampledSolid { Roughness: null })
        {
            remarks.Note($"the liquid taken to lie on the side of the interface that faces its centroid");
        }

        NoteBuried(buried, depth, frame);
        return new Finding(geometry, frame, remarks)
        {
            Pieces = pieces,
            Solid = solid,
            WallUncertainty = uncertainty,
            SolidIsStaircase = surface?.IsStaircase ?? SolidSurface.LieAlongTheGrid(buried),
        };
    }

    // A contour of cell centres ends half a cell short of an axis or a wall at 0.
    private Interval[] BoxOf(Point3[] points)
    {
        double Snapped(double end) => Math.Abs(end) < 0.75 * spacing ? 0 : end;
        return
        [
            .. Interval.Box(points).Take(axes).Select(range => new Interval(Snapped(range.Min), Snapped(range.Max))),
        ];
    }

    // With no file for the solid, a meniscus can still be taken to end on its walls. It is wider than it is high.
    private Substrate TubeOfItsEnds(List<Triangle> all, Geometry geometry)
    {
        InputException.Unless(
            options.SolidShape == SolidShape.Tube,
            $"An interface alone does not show where the {Names.Of(options.SolidShape)} is. Give the solid's facets with --solid-file."
        );
        Point3[] points = [.. parting.Connected(all)[0].SelectMany(element => element.Corners)];
        Interval[] box = BoxOf(points);
        int along = Enumerable.Range(0, axes).MinBy(axis => box[axis].Length);
        Side[] mirrors = geometry == Geometry.Axisymmetric && box[1 - along].Min == 0 ? [new(1 - along, false)] : [];
        return new MeniscusWalls(Statistics.Sample(points, 3000), box, spacing, []).Tube(along, mirrors);
    }

    // Each wide group that reaches the solid is an interface of its own, as the two ends of a slug are.
    private List<Piece> Pieces(List<Triangle> kept, Func<Point3, double> depth)
    {
        List<List<Triangle>> groups = parting.Groups(kept, mayWrap: false, out _);
        double widest = OutlinePieces.Width(groups[0]);
        bool IsOwn(List<Triangle> group) =>
            OutlinePieces.Width(group) > 0.5 * widest && OutlinePieces.Probes(group).Max(depth) > -2 * spacing;
        List<List<Triangle>> own = [.. groups.Skip(1).Take(20).Where(IsOwn)];
        List<Piece> pieces = parting.Classify([.. groups.Except(own)]);
        pieces.InsertRange(1, own.Select(group => new Piece(PieceKind.Drop, [.. group])));
        return pieces;
    }

    // An outline does not tell its sides apart. The liquid is taken to lie below a single meniscus, and between two.
    private List<Piece> WithLiquidSides(List<Piece> pieces, Substrate tube, WallFrame frame)
    {
        InputException.Unless(
            options.Liquid is null
                || ReadingOptions.Says(options.Liquid, "high")
                || ReadingOptions.Says(options.Liquid, "low"),
            $"--liquid is '{InputException.Excerpt(options.Liquid)}'. For the outline of a meniscus, give low or high: the side of it that the liquid is on."
        );
        Point3 up = tube.Upward;
        double Level(Piece piece) => Statistics.Mean(piece.Points(500)).Dot(up);
        List<Piece> menisci = [.. pieces.Where(piece => piece.Kind == PieceKind.Drop).OrderBy(Level)];
        bool isBelow = options.Liquid is null ? menisci.Count % 2 == 1 : ReadingOptions.Says(options.Liquid, "low");
        remarks.Note(
            $"the liquid taken to lie toward {(isBelow ? "low" : "high")} {WallFrame.Letter(frame.FileAxes, tube.MainAxis)} from the {(menisci.Count > 1 ? "lowest " : "")}meniscus (--liquid)"
        );
        return pieces.ConvertAll(piece =>
            piece with
            {
                Outward = (menisci.IndexOf(piece) % 2 == 0 == isBelow ? 1 : -1) * up,
            }
        );
    }

    // Codes with embedded solids carry the interface a few cells on, and leave the rest of their first drop deeper in.
    private void NoteBuried(List<Triangle> buried, Func<Point3, double> depth, WallFrame frame)
    {
        if (buried.Count > 0)
        {
            Point3 deepest = buried.Select(element => element.Centroid).MaxBy(depth);
            remarks.Note(
                $"{buried.Count} stray {(buried[0].IsPoint ? "points" : "facets")} inside the solid or on it left out, the deepest at {frame.Place(deepest)}"
            );
        }
    }
}
