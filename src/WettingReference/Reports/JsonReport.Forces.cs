using System.Text.Json.Nodes;
using WettingReference.Common;
using static WettingReference.Common.Json;

namespace WettingReference;

// The keys "forces" and "bodies", which a run and a known answer share, and a run's "residuals" and "events".
public static partial class JsonReport
{
    internal static JsonObject Node(Forces forces) =>
        new() { ["wall"] = Numbers(forces.Wall), ["solids"] = List(forces.Solids, force => Numbers(force)) };

    internal static JsonObject Node(LiquidBody body) =>
        new()
        {
            ["volume"] = Number(body.Volume),
            ["pressure"] = Number(body.Pressure),
            ["centroid"] = Numbers(body.Centroid),
        };

    internal static JsonObject Node(Residuals residuals) =>
        new()
        {
            ["pressure"] = Number(residuals.Pressure),
            ["angle"] = Number(residuals.Angle),
            ["force"] = Number(residuals.Force),
        };

    internal static JsonObject Node(TopologyEvent change) =>
        new() { ["time"] = Number(change.Time), ["kind"] = Names.Of(change.Kind) };
}
