namespace WettingReference;

/// <summary>The files that are written for people and other programs, and never opened again as results.</summary>
internal static class ExtraFiles
{
    public static void Save(StickSlipLoop loop, string folder)
    {
        IEnumerable<double[]> Rows(bool advancing) =>
            loop.Path(advancing)
                .Select(point => new[] { point.Volume, point.HalfWidth, point.Angle, advancing ? 1 : -1 });
        OutputFolder.Write(
            Path.Combine(folder, "exact-loop.csv"),
            OutputFolder.Csv("volume,half_width,angle,direction", [.. Rows(advancing: true), .. Rows(advancing: false)])
        );
    }

    public static void Save(IReadOnlyList<PaperEntry> entries, string json, string folder)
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
        new OutputFolder(folder)
            .Add("tables.csv", OutputFolder.Csv("table,angle,cells,dt,error,printed,steps,plain", rows))
            .Add("tables.json", json)
            .Commit();
    }

    public static void Save(IReadOnlyList<StageVector> vectors, string folder)
    {
        var output = new OutputFolder(folder);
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
