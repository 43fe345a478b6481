using WettingReference.Common;

namespace WettingReference.Storage;

/// <summary>The files that are written for people and other programs, and never opened again as results.</summary>
internal static class ExtraFiles
{
    public static void Save(StickSlipLoop loop, OutputFolder output)
    {
        IEnumerable<double[]> Rows(bool advancing) =>
            loop.Path(advancing)
                .Select(point => new[] { point.Volume, point.HalfWidth, point.Angle, advancing ? 1 : -1 });
        output
            .Add(
                "exact-loop.csv",
                OutputFolder.Csv(
                    "volume,half_width,angle,direction",
                    [.. Rows(advancing: true), .. Rows(advancing: false)]
                )
            )
            .Commit();
    }

    public static void Save(IReadOnlyList<PaperEntry> entries, string json, OutputFolder output)
    {
        var rows = entries.Select(entry =>
            new[]
            {
                entry.Table,
                entry.Angle,
                entry.Cells,
                entry.Dt,
                entry.Error,
                entry.Printed,
                entry.Steps,
                entry.Plain is { Converged: true } ? entry.Plain.Error : double.NaN,
            }
        );
        output
            .Add("tables.csv", OutputFolder.Csv("table,angle,cells,dt,error,printed,steps,plain", rows))
            .Add("tables.json", json)
            .Commit();
    }

    public static void Save(IReadOnlyList<StageVector> vectors, OutputFolder output)
    {
        foreach (var vector in vectors)
        {
            string Matrix(Field field) =>
                OutputFolder.Csv(
                    $"# {vector.Name}: rows from the wall up, h = 1/32. {vector.Task}",
                    field.ToArray().Select(value => Math.Round(value, 14)).Chunk(field.Grid.Columns)
                );
            output
                .Add($"{vector.Name}-input.csv", Matrix(vector.Input))
                .Add($"{vector.Name}-output.csv", Matrix(vector.Output));
        }

        output.Commit();
    }
}
