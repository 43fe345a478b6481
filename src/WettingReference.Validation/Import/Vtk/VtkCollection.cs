using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace WettingReference.Import.Vtk;

/// <summary>ParaView's lists of files against time: a .pvd in XML, and a .series in JSON.</summary>
internal static class VtkCollection
{
    public static List<Frame> OfPvd(XElement root, string path) =>
        Frames(
            path,
            root.Descendants("DataSet")
                .Select(entry =>
                    (entry.Numbers("timestep") is [var time] ? time : 0, (string?)entry.Attribute("file") ?? "")
                )
        );

    public static List<Frame> OfSeries(byte[] bytes, string path)
    {
        var files = (JsonNode.Parse(InputFile.Text(bytes, path)) as JsonObject)?["files"] as JsonArray ?? [];

        // OpenFOAM 1912 lists only the number of a legacy file: "_5000" in drop.vtk.series stands for drop_5000.vtk.
        string series = Path.GetFileNameWithoutExtension(path);
        string Whole(string name) =>
            name.StartsWith('_') && !name.Contains('.')
                ? Path.GetFileNameWithoutExtension(series) + name + Path.GetExtension(series)
                : name;
        return Frames(
            path,
            files
                .OfType<JsonObject>()
                .Select(entry =>
                    (
                        NumberText.TryNumber(entry["time"]?.ToString(), out double time) ? time : 0,
                        Whole(entry["name"]?.ToString() ?? "")
                    )
                )
        );
    }

    // Files of one time are its blocks. People delete frames to save space, so a time with none of its files is passed over.
    private static List<Frame> Frames(string path, IEnumerable<(double Time, string Name)> entries)
    {
        var frames = new List<Frame>();
        var times = entries.GroupBy(entry => entry.Time, entry => VtkXml.Beside(path, entry.Name)).ToList();
        foreach (var files in times.Where(files => files.Any(File.Exists)))
        {
            string missing = times[^1].Any(File.Exists)
                ? ""
                : Invariant($" whose last listed time, {times[^1].Key:G7}, has no file");
            frames.Add(new Frame(files.Key, () =>
                {
                    var allowance = new Allowance();
                    return Blocks.Join(
                        $"a VTK collection{missing}",
                        [.. files.Distinct().Select(file => Importer.Member(file, allowance, depth: 1))]
                    );
                }));
        }

        InputException.Unless(
            frames.Count > 0,
            $"None of the files that it lists is there. Keep them together as they were written."
        );
        return frames;
    }
}
