using System.Text.Json.Nodes;
using static WettingReference.Common.Json;

namespace WettingReference;

// The keys "forces" and "bodies", which a run and a known answer share.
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
}
