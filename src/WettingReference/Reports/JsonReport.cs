using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Reports;
using static WettingReference.Common.Json;

namespace WettingReference;

/// <summary>Results as JSON, as the command prints them. The keys are listed in docs/output.md. A missing number is null.</summary>
public static partial class JsonReport
{
    /// <summary>The format of documents, stored results and checkpoints. A file carries the least version that can read it.</summary>
    internal const int FormatVersion = 1;

    /// <summary>The format of those that hold a narrow band in place of a whole field.</summary>
    internal const int BandFormatVersion = 2;

    /// <summary>A run.</summary>
    public static string Of(Result result) => Text(Node(result));

    /// <summary>A known answer.</summary>
    public static string Of(KnownAnswer answer) => Text(Node(answer));

    /// <summary>A sweep, without its profiles.</summary>
    public static string Of(SweepResult result) => Text(Node(result, withProfiles: false));

    /// <summary>An exact loop.</summary>
    public static string Of(StickSlipLoop loop)
    {
        JsonArray Path(bool advancing) => List(loop.Path(advancing), point => new JsonObject
        {
            ["volume"] = point.Volume,
            ["half_width"] = point.HalfWidth,
            ["angle"] = point.Angle,
        });
        return Text(
            new JsonObject
            {
                ["name"] = "stick-slip loop",
                ["advancing"] = Path(advancing: true),
                ["receding"] = Path(advancing: false),
                ["slips"] = List(loop.Slips, Node),
            }
        );
    }

    /// <summary>The grade of another code.</summary>
    public static string Of(CheckReport report) =>
        Text(
            new JsonObject
            {
                ["verdict"] = Verdict(report.Passed),
                ["order"] = Number(report.Order),
                ["at_rounding_level"] = report.AtRoundingLevel,
                ["reference"] = report.Reference,
                ["reference_uncertainty"] = Number(report.ReferenceUncertainty),
                ["levels"] = List(report.Levels, level => new JsonObject
                {
                    ["file"] = level.File,
                    ["time"] = Number(level.Time),
                    ["reading"] = level.Reading,
                    ["spacing"] = Number(level.Spacing),
                    ["error"] = Number(level.Error),
                    ["hausdorff"] = Number(level.Hausdorff),
                    ["order"] = Number(level.Order),
                    ["volume_error"] = Number(level.VolumeError),
                    ["angle_error"] = Number(level.AngleError),
                    ["contact_angle_error"] = Number(level.ContactAngleError),
                    ["footprint_error"] = Number(level.FootprintError),
                    ["energy_error"] = Number(level.EnergyError),
                    ["slide"] = Numbers(level.Slide.X, level.Slide.Y),
                    ["contouring_error"] = Number(level.ContouringError),
                    ["partial"] = level.Partial,
                }),
                ["failures"] = Texts(report.Failures),
                ["hints"] = Texts(report.Hints),
                ["warnings"] = Texts(report.Warnings),
            }
        );

    /// <summary>The contact angles in another code's output.</summary>
    public static string Of(Measurement measurement) => Text(MeasureReport.Node(measurement));

    internal static string OfRefusal(string message) =>
        Text(new JsonObject { ["verdict"] = "fail", ["message"] = message });

    /// <summary>The convergence suite.</summary>
    public static string Of(IReadOnlyList<StudyResult> studies) =>
        Text(
            new JsonObject
            {
                ["verdict"] = Verdict(studies.Count > 0 && studies.All(study => study.Passed)),
                ["studies"] = List(studies, study => new JsonObject
                {
                    ["name"] = study.Name,
                    ["description"] = study.Description,
                    ["refines"] = study.Refines,
                    ["levels"] = List(study.Levels, level => new JsonObject
                    {
                        ["cells"] = level.Cells,
                        ["size"] = Number(level.Size),
                        ["error"] = Number(level.Error),
                    }),
                    ["order"] = Number(study.Order),
                    ["expected"] = study.Expected,
                    ["verdict"] = Verdict(study.Passed),
                    ["failure"] = study.Failure,
                    ["seconds"] = study.Seconds,
                }),
            }
        );

    /// <summary>The paper's tables.</summary>
    public static string Of(IReadOnlyList<PaperEntry> entries) => Text(Node(entries));

    internal static string Verdict(bool passed) => passed ? "pass" : "fail";

    internal static JsonObject Node(IReadOnlyList<PaperEntry> entries) =>
        new()
        {
            ["tables"] = List(entries, entry => new JsonObject
            {
                ["table"] = entry.Table,
                ["angle"] = entry.Angle,
                ["cells"] = entry.Cells,
                ["dt"] = entry.Dt,
                ["error"] = Number(entry.Error),
                ["printed"] = entry.Printed,
                ["steps"] = entry.Steps,
                ["converged"] = entry.Converged,
                ["plain"] = entry.Plain is not { } plain
                    ? null
                    : new JsonObject
                    {
                        ["error"] = Number(plain.Error),
                        ["steps"] = plain.Steps,
                        ["converged"] = plain.Converged,
                    },
            })
        };

    internal static JsonObject Node(IReadOnlyList<GridConvergence> estimates) =>
        new()
        {
            ["estimates"] = List(estimates, estimate => new JsonObject
            {
                ["spacing"] = estimate.Spacing,
                ["order"] = Number(estimate.Order),
                ["extrapolated"] = Number(estimate.Extrapolated),
                ["index"] = Number(estimate.Index),
                ["oscillating"] = estimate.Oscillating,
            })
        };

    internal static JsonObject Node(IReadOnlyList<StageVector> vectors) =>
        new()
        {
            ["vectors"] = List(vectors, vector => new JsonObject
            {
                ["name"] = vector.Name,
                ["task"] = vector.Task,
                ["tolerance"] = vector.Tolerance,
            })
        };

    internal static JsonObject Node(StageVector vector, StageGrade grade) =>
        new()
        {
            ["verdict"] = Verdict(grade.Passed),
            ["name"] = vector.Name,
            ["error"] = Number(grade.Error),
            ["tolerance"] = vector.Tolerance,
            ["worst"] = Numbers(grade.Worst.X, grade.Worst.Y),
            ["hints"] = Texts(grade.Hints),
        };

    internal static JsonObject Node(IReadOnlyList<NamedCase> cases) =>
        new()
        {
            ["cases"] = List(cases, named => new JsonObject
            {
                ["name"] = named.Name,
                ["description"] = named.Description,
            }),
        };

    internal static JsonObject Node(NamedCase named) =>
        new()
        {
            ["name"] = named.Name,
            ["description"] = named.Description,
            ["text"] = named.Text,
        };

    internal static JsonObject Node(Result result)
    {
        var node = new JsonObject
        {
            ["format_version"] = result.WhyNoField is null ? FormatVersion : BandFormatVersion,
            ["converged"] = result.Converged,
            ["outcome"] = Names.Of(result.Outcome),
            ["steps"] = result.Steps,
            ["time"] = Number(result.Time),
            ["dt"] = Number(result.Dt),
            ["seconds"] = result.Seconds,
            ["energy"] = Number(result.Energy),
            ["uncertainty"] = Number(result.Uncertainty),
        };
        AddMeasures(node, result.Interface);
        node["pressure"] = Number(result.Pressure);
        node["forces"] = Node(result.Forces);
        node["bodies"] = List(result.Bodies, Node);
        node["residuals"] = Node(result.Residuals);
        node["events"] = List(result.Events, Node);
        node["exact"] = Accuracy.Of(result) is { } accuracy ? Node(accuracy.Answer, accuracy.Error) : null;
        node["warnings"] = Texts(Accuracy.WarningsOf(result));
        if (result.Roundings.Any(radius => radius is not null))
        {
            node["rounding"] = List(result.Roundings, Number);
        }

        if (result.WhyNoField is string why)
        {
            node["no_field"] = why;
        }

        return node;
    }

    internal static void AddMeasures(JsonObject node, Interface shape)
    {
        node["geometry"] = Names.Of(shape.Grid.Geometry);
        node["volume"] = Number(shape.Volume);
        node["area"] = Number(shape.Area);
        node["height"] = Number(shape.Height);
        node["lowest"] = shape.IsEmpty ? null : Number(Math.Max(0, shape.Pieces.Min(piece => piece[^1].Min)));
        node["footprint"] = Node(shape.Footprint);
        node["cap_angle"] = Number(shape.CapAngle);
        node["contacts"] = List(shape.Contacts, Node);
        node["contact_lines"] = List(shape.ContactLines, line => new JsonObject
        {
            ["points"] = Pairs(line.Points),
            ["heights"] = Numbers(line.Heights),
            ["angles"] = Numbers(line.Angles),
        });
    }

    internal static JsonObject Node(KnownAnswer answer, double? error = null)
    {
        var node = new JsonObject
        {
            ["name"] = answer.Name,
            ["geometry"] = Names.Of(answer.Geometry),
            ["volume"] = answer.Volume,
            ["energy"] = answer.Energy,
            ["height"] = answer.Height,
            ["lowest"] = answer.Lowest,
            ["footprint"] = Node(answer.Footprint),
            ["pressure"] = answer.Pressure,
            ["forces"] = Node(answer.Forces),
            ["bodies"] = List(answer.Bodies, Node),
            ["center"] = Numbers(answer.Center.X, answer.Center.Y),
            ["contacts"] = List(answer.Contacts, Node),
        };
        if (error is null)
        {
            node["warnings"] = Texts(answer.Warnings);
            return node;
        }

        // Beside a run, the answer may have been slid or turned. Its frame says where to.
        node["error"] = Number(error);
        if (answer.FreeMotions.Count > 0)
        {
            var (origin, across, up, _) = answer.Shape.Frame;
            node["frame"] = List([origin, across, up], vector => Numbers(vector.X, vector.Y, vector.Z));
        }

        return node;
    }

    internal static JsonObject Node(SweepResult result, bool withProfiles) =>
        new()
        {
            ["format_version"] = FormatVersion,
            ["converged"] = result.Converged,
            ["seconds"] = result.Seconds,
            ["advancing_angle"] = Number(result.AdvancingAngle),
            ["receding_angle"] = Number(result.RecedingAngle),
            ["slips"] = List(result.Slips, Node),
            ["exact"] = LoopAccuracy.Of(result) is { } accuracy
                ? new JsonObject
                {
                    ["median_error"] = Number(accuracy.MedianError),
                    ["slip_steps"] = Number(accuracy.SlipSteps),
                    ["slips"] = List(accuracy.Loop.Slips, Node),
                }
                : null,
            ["warnings"] = Texts(result.Warnings),
            ["advancing"] = List(result.Advancing, point => Node(point, withProfiles)),
            ["receding"] = List(result.Receding, point => Node(point, withProfiles)),
        };

    private static JsonObject Node(SweepPoint point, bool withProfile)
    {
        var node = new JsonObject
        {
            ["volume"] = Number(point.Volume),
            ["half_width"] = Number(point.HalfWidth),
            ["center"] = Number(point.Center),
            ["angle"] = Number(point.Angle),
            ["cap_angle"] = Number(point.CapAngle),
            ["energy"] = Number(point.Energy),
            ["steps"] = point.Steps,
            ["converged"] = point.Outcome == Outcome.AtRest,
            ["outcome"] = Names.Of(point.Outcome),
        };
        if (withProfile)
        {
            node["profile"] = Pairs(point.Profile);
        }

        return node;
    }

    private static JsonObject Node(Contact contact) =>
        new()
        {
            ["x"] = Number(contact.X),
            ["y"] = Number(contact.Y),
            ["angle"] = Number(contact.Angle),
        };

    private static JsonObject Node(Slip slip) =>
        new()
        {
            ["path"] = slip.Advancing ? "advancing" : "receding",
            ["volume"] = Number(slip.Volume),
            ["from"] = Number(slip.From),
            ["to"] = Number(slip.To),
        };

    private static JsonArray Node(IReadOnlyList<Interval> footprint) =>
        List(footprint, extent => Numbers(extent.Min, extent.Max));

    /// <summary>Points, as a list of [x, y].</summary>
    internal static JsonArray Pairs(IEnumerable<Point> points) => List(points, point => Numbers(point.X, point.Y));
}
