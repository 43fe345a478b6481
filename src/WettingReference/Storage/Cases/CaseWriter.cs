using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Import.Arrays;
using static WettingReference.Common.Json;

namespace WettingReference.Storage.Cases;

/// <summary>A case as JSON with the keys of a case file, and with the contents of every file that it named.</summary>
internal static class CaseWriter
{
    // A function cannot be stored, so its values are: at this many points in each cell, or in 3D at the nodes.
    private const int SamplesInACell = 4;

    public static JsonObject Write(Case problem)
    {
        var (domain, liquid, solver) = (problem.Domain, problem.Liquid, problem.Solver);
        var tables = new JsonObject
        {
            ["domain"] = new JsonObject
            {
                ["geometry"] = Names.Of(domain.Geometry),
                ["size"] = Numbers(domain.Size),
                ["cells"] = domain.Cells,
                ["mirror"] = domain.Mirror,
            },
            ["wall"] = Write(WithoutFunctions(problem.Wall, domain)),
            ["liquid"] = new JsonObject
            {
                ["gravity"] = liquid.Gravity,
                ["conserve_volume"] = liquid.ConserveVolume,
                ["volume"] = liquid.Volume,
            },
            ["drop"] = List(problem.Drops, Write),
            ["solver"] = new JsonObject
            {
                ["scheme"] = Names.Of(solver.Scheme),
                ["far_boundary"] = Names.Of(solver.FarBoundary),
                ["redistancing"] = Names.Of(solver.Redistancing),
                ["dt"] = solver.Dt,
                ["tolerance"] = solver.Tolerance,
                ["max_steps"] = solver.MaxSteps,
                ["end_time"] = solver.EndTime,
                ["mixing"] = solver.Mixing,
                ["threads"] = solver.Threads,
                ["accuracy"] = solver.Accuracy,
            },
            ["sweep"] = problem.Sweep is { } sweep
                ? new JsonObject { ["half_widths"] = Numbers(sweep.HalfWidths), ["volume_step"] = sweep.VolumeStep }
                : null,
        };

        // These keys are left out where they are not used, so that a release that lacks them still opens the case.
        if (problem.Solids.Count > 0)
        {
            tables["solid"] = List(problem.Solids, Write);
        }

        if (domain.Sides != Sides.Open)
        {
            tables["domain"]!["sides"] = Names.Of(domain.Sides);
        }

        if (liquid.Level is { } level)
        {
            tables["liquid"]!["level"] = level;
        }

        if (liquid.Tilt != 0)
        {
            tables["liquid"]!["tilt"] = liquid.Tilt;
        }

        if (problem.Wall.Advancing is not null)
        {
            tables["wall"]!["angle"] = null;
            tables["wall"]!["advancing"] = problem.Wall.Advancing;
            tables["wall"]!["receding"] = problem.Wall.Receding;
        }

        return tables;
    }

    private static Wall WithoutFunctions(Wall wall, Domain domain) =>
        wall.AngleFunction3D is { } surface ? wall with { Map = Field.FromFunction(domain.ToGrid().Slice, surface) }
        : wall.AngleFunction is { } line
            ? wall with
            {
                Map = null,
                Profile =
                [
                    .. Enumerable
                        .Range(0, (SamplesInACell * domain.Cells) + 1)
                        .Select(k => domain.Width * k / (SamplesInACell * domain.Cells))
                        .Select(x => new ProfilePoint(x, line(x))),
                ],
            }
        : wall;

    private static JsonObject Write(Wall wall) =>
        new()
        {
            ["angle"] = wall.Angle,
            ["friction"] = wall.Friction,
            ["stripes"] = List(wall.Stripes, stripe => new JsonObject
            {
                ["from"] = stripe.From,
                ["to"] = stripe.To,
                ["angle"] = stripe.Angle,
            }),
            ["profile"] = List(wall.Profile, row => Numbers(row.X, row.Angle)),
            ["discs"] = List(wall.Discs, disc => new JsonObject
            {
                ["center"] = Numbers(disc.Center.X, disc.Center.Y),
                ["radius"] = disc.Radius,
                ["angle"] = disc.Angle,
            }),
            ["rectangles"] = List(wall.Rectangles, box => new JsonObject
            {
                ["from"] = Numbers(box.From.X, box.From.Y),
                ["to"] = Numbers(box.To.X, box.To.Y),
                ["angle"] = box.Angle,
            }),
            ["map"] = wall.Map is null ? null : Write(wall.Map),
        };

    private static JsonObject Write(Drop drop) =>
        drop switch
        {
            Cap cap => new()
            {
                ["shape"] = "cap",
                ["center"] = Numbers(cap.Center),
                ["half_width"] = cap.HalfWidth,
                ["angle"] = cap.Angle,
            },
            Ellipse ellipse => new()
            {
                ["shape"] = "ellipse",
                ["center"] = Numbers(ellipse.Center),
                ["radii"] = Numbers(ellipse.Radii),
            },
            Layer { Above: true } layer => new() { ["shape"] = "layer", ["height"] = layer.Height, ["above"] = true },
            Layer layer => new() { ["shape"] = "layer", ["height"] = layer.Height },
            Outline outline => new() { ["shape"] = "outline", ["points"] = JsonReport.Pairs(outline.Points) },
            _ => new() { ["shape"] = "field", ["values"] = Write(((FieldDrop)drop).Field) },
        };

    private static JsonObject Write(Solid solid)
    {
        JsonObject table = solid switch
        {
            BallSolid ball => new()
            {
                ["shape"] = "ball",
                ["center"] = Numbers(ball.Center),
                ["radius"] = ball.Radius,
            },
            PlaneSolid plane => new()
            {
                ["shape"] = "plane",
                ["point"] = Numbers(plane.Point),
                ["normal"] = Numbers(plane.Normal),
            },
            PolygonSolid polygon => new() { ["shape"] = "polygon", ["points"] = JsonReport.Pairs(polygon.Points) },
            WaveSolid waves => new()
            {
                ["shape"] = "waves",
                ["height"] = waves.Height,
                ["amplitude"] = waves.Amplitude,
                ["wavelength"] = waves.Wavelength,
                ["crest"] = waves.Crest,
            },
            TubeSolid tube => new()
            {
                ["shape"] = "tube",
                ["radius"] = tube.Radius,
                ["center"] = tube.Center is null ? null : Numbers(tube.Center),
            },
            BoxSolid box => new() { ["shape"] = "box", ["from"] = Numbers(box.From), ["to"] = Numbers(box.To) },
            CylinderSolid cylinder => new()
            {
                ["shape"] = "cylinder",
                ["center"] = cylinder.Center is null ? null : Numbers(cylinder.Center),
                ["radius"] = cylinder.Radius,
                ["height"] = cylinder.Height,
            },
            MeshSolid { Mesh: var (vertices, corners) } => new()
            {
                ["shape"] = "mesh",
                ["vertices"] = InlineArray.Write(
                    [.. vertices.SelectMany(at => new[] { at.X, at.Y, at.Z })],
                    [vertices.Count, 3]
                ),
                ["triangles"] = InlineArray.Write([.. corners.Select(index => (double)index)], [corners.Count / 3, 3]),
            },
            _ => new() { ["shape"] = "field", ["values"] = Write(((FieldSolid)solid).Field) },
        };
        table["angle"] = solid.Angle;
        if (solid is FieldSolid { Voxels: true })
        {
            table["voxels"] = true;
        }

        if (solid.Rounding is { } rounding)
        {
            table["rounding"] = rounding;
        }

        if (solid.Repeat is { } repeat)
        {
            table["repeat"] = new JsonObject
            {
                ["count"] = List(repeat.Count, count => count),
                ["pitch"] = Numbers(repeat.Pitch),
            };
        }

        return table;
    }

    private static JsonObject Write(Field field) => InlineArray.Write(field.Values, Npy.ShapeOf(field));
}
