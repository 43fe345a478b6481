using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Reports.Pictures;
using static WettingReference.Common.Json;
using static WettingReference.Reports.ReportTables;

namespace WettingReference.Reports;

/// <summary>A measurement as a table, as CSV and as JSON.</summary>
internal static class MeasureReport
{
    // A long history would otherwise fill a folder with pictures that are all alike.
    private const int MostPictures = 24;

    // A table for reading shows so many of a frame's drops. The CSV and the JSON have all.
    private const int MostRowsOfAFrame = 20;

    public static string Label(Measurement measurement, MeasuredFrame frame)
    {
        List<MeasuredFrame> same = [.. measurement.Frames.Where(other => other.File == frame.File)];
        if (same.Count == 1)
        {
            return frame.File;
        }

        return frame.Time is { } time
            ? Invariant($"{frame.File}, t = {time:G6}")
            : Invariant($"{frame.File}, frame {same.FindIndex(other => ReferenceEquals(other, frame)) + 1}");
    }

    /// <summary>The frames whose guesses are shown: each file's last.</summary>
    public static IEnumerable<MeasuredFrame> Explained(Measurement measurement) =>
        measurement.IsHistory
            ? [measurement.Frames[^1]]
            : measurement.Frames.GroupBy(frame => frame.File).Select(frames => frames.Last());

    public static IEnumerable<string> Warnings(Measurement measurement) =>
        measurement.Frames.SelectMany(frame =>
            frame.Warnings.Select(warning => $"{Label(measurement, frame)}: {warning}")
        );

    public static List<string[]> Table(Measurement measurement)
    {
        static string Length(double? value) =>
            value is { } number && double.IsFinite(number) ? Invariant($"{number:G5}") : "-";
        List<string[]> rows =
        [
            ["file", "time", "angle °", "± °", "left °", "right °", "radius", "height", "half-width", "volume", "rms"],
        ];
        Dictionary<string, string> names = ShortNames.Of(measurement.Frames.Select(frame => frame.File));
        foreach (var (frame, _, drop) in Rows(measurement).Where(row => row.Number <= MostRowsOfAFrame))
        {
            // An uncertainty is rounded up, so that it is never shown as 0.
            rows.Add([
                names[frame.File],
                Length(frame.Time),
                Fixed(drop?.Angle),
                Fixed(Math.Ceiling(100 * drop?.Uncertainty ?? double.NaN) / 100),
                Fixed(drop?.Left),
                Fixed(drop?.Right),
                Length(drop?.Radius),
                Length(drop?.Height),
                Length(drop?.HalfWidth),
                Length(drop?.Volume),
                Scientific(drop?.Rms),
            ]);
        }

        return measurement.Frames.Any(frame => frame.Time is not null)
            ? rows
            : rows.ConvertAll(string[] (row) => [row[0], .. row[2..]]);
    }

    /// <summary>What the table does not show, how the files were grouped, the order of a series of grids, how a history went, and the verdict.</summary>
    public static IEnumerable<string> Conclusions(Measurement measurement)
    {
        foreach (MeasuredFrame frame in Explained(measurement))
        {
            string which = measurement.Frames.Count > 1 ? $"{Label(measurement, frame)}: " : "";
            foreach (string line in Particulars(frame))
            {
                yield return which + line;
            }
        }

        if (measurement.FileCount > 1 && measurement.Passed is not null)
        {
            yield return measurement.WhySeparate is string why
                ? $"The {measurement.FileCount} files are each judged, since {why}. To judge the end of a history, give its last file alone."
                : $"The {measurement.FileCount} files are taken as one history, by their names and times. To judge each, measure it alone.";
        }

        if (measurement.IsGridSeries)
        {
            string why = measurement.ChangesAreUncertain ? "are within its uncertainty" : "do not shrink steadily";
            yield return measurement.Order is null
                ? $"The angle shows no order on the three finest grids: its changes {why}."
                : $"The angle converges at order {Fixed(measurement.Order)} on the three finest grids, toward {Fixed(measurement.ExtrapolatedAngle)}°.";
        }

        if (measurement.History is AngleHistory history)
        {
            yield return Settling(history);
        }

        if (measurement.Passed is { } passed)
        {
            string word = passed ? "pass" : "FAIL";
            string which = measurement.IsHistory ? "of the last frame " : "";
            yield return Invariant(
                $"Verdict: {word}{(measurement.Inconclusive ? " (inconclusive)" : "")}. The angle {which}should be within {measurement.Options.Within}° of {measurement.Options.Expect}°."
            );
        }
    }

    public static JsonObject Node(Measurement measurement) =>
        new()
        {
            ["verdict"] = measurement.Passed is { } passed ? JsonReport.Verdict(passed) : null,
            ["order"] = Number(measurement.Order),
            ["extrapolated_angle"] = Number(measurement.ExtrapolatedAngle),
            ["inconclusive"] = measurement.Inconclusive,
            ["history"] = measurement.History is { } history ? Node(history) : null,
            ["failures"] = Texts(measurement.Failures),
            ["frames"] = List(measurement.Frames, frame => new JsonObject
            {
                ["file"] = frame.File,
                ["time"] = Number(frame.Time),
                ["reading"] = frame.Reading,
                ["warnings"] = Texts(frame.Warnings),
                ["spacing"] = Number(frame.Spacing),
                ["solid"] = frame.Solid is { } solid ? Node(solid) : null,
                ["drops"] = List(frame.Drops, Node),
                ["contacts"] = Node(frame.Contacts),
                ["alternatives"] = List(frame.Alternatives, Node),
            }),
        };

    /// <summary>The files that a folder gets beside the three reports.</summary>
    public static IEnumerable<(string Name, string Text)> Files(Measurement measurement)
    {
        yield return ("angles.csv", Csv(measurement));
        if (MeasurePictures.Series(measurement) is { } series)
        {
            yield return ("angles.svg", series);
        }

        foreach (var (index, frame) in Pictured(measurement))
        {
            string number = measurement.Frames.Count == 1 ? "" : Invariant($"-{index + 1}");
            yield return ($"drop{number}.svg", MeasurePictures.Of(frame));
            yield return ($"contacts{number}.csv", ContactFiles.Csv(frame.Contacts));
            if (frame.Contacts.Count > 0)
            {
                yield return ($"contacts{number}.vtk", ContactFiles.Vtk(frame.Contacts));
            }

            if (MeasurePictures.Histogram(frame) is { } histogram)
            {
                yield return ($"contacts{number}.svg", histogram);
            }
        }
    }

    public static IEnumerable<(int Index, MeasuredFrame Frame)> Pictured(Measurement measurement)
    {
        int stride = 1 + ((measurement.Frames.Count - 1) / MostPictures);
        return measurement
            .Frames.Index()
            .Where(frame =>
                frame.Item.Sketch is not null && (measurement.Frames.Count - 1 - frame.Index) % stride == 0
            );
    }

    // The drops beyond the table, the local angles where they say more than left and right do, and the runner-up.
    private static IEnumerable<string> Particulars(MeasuredFrame frame)
    {
        if (frame.Drops.Count > MostRowsOfAFrame)
        {
            yield return Invariant(
                $"The table shows {MostRowsOfAFrame} of {frame.Drops.Count} drops. --out and --json give all."
            );
        }

        MeasuredContacts contacts = frame.Contacts;
        if (
            contacts.Count > 0
            && (
                contacts.Unresolved > 0
                || frame.Drops.Any(drop => double.IsNaN(drop.Radius))
                || (contacts.Count > 2 && contacts.Deviation > 0.1)
            )
        )
        {
            string left =
                contacts.Unresolved > 0
                    ? Invariant(
                        $" {100 * contacts.Unresolved:F0}% of the contact line is too poorly resolved to count."
                    )
                    : "";
            yield return Invariant(
                $"The local angles at {contacts.Count} contacts have a mean of {contacts.Mean:F2}° and a standard deviation of {contacts.Deviation:F2}°.{left}"
            );
        }

        if (frame.Alternatives is [var other, ..])
        {
            yield return Invariant(
                $"The data do not rule out {other.Reading}, which gives {other.Angle:F2}°. The uncertainty spans it, and {other.Option} would choose it."
            );
        }
    }

    private static string Settling(AngleHistory history)
    {
        string since = history.Start is double time
            ? Invariant($"From t = {time:G6}")
            : $"Over the last {history.Count} frames";
        string mean = Invariant($"{history.Mean:F2}° ± {history.Uncertainty:F2}°");
        return history.Settled switch
        {
            true => $"The angle has settled. {since} its mean is {mean}, by block averages.",
            false => Invariant(
                $"The angle has not settled. {since} it drifts from {history.Ends.First:F2}° to {history.Ends.Last:F2}°."
            ),
            null => $"There are too few frames to tell whether the angle has settled. {since} its mean is {mean}.",
        };
    }

    private static JsonObject Node(AngleHistory history) =>
        new()
        {
            ["settled"] = history.Settled,
            ["start"] = Number(history.Start),
            ["mean"] = Number(history.Mean),
            ["uncertainty"] = Number(history.Uncertainty),
        };

    private static JsonObject Node(MeasuredContacts contacts) =>
        new()
        {
            ["count"] = contacts.Count,
            ["mean"] = Number(contacts.Mean),
            ["deviation"] = Number(contacts.Deviation),
            ["unresolved"] = Number(contacts.Unresolved),
        };

    private static JsonObject Node(AlternativeReading other) =>
        new()
        {
            ["reading"] = other.Reading,
            ["angle"] = Number(other.Angle),
            ["option"] = other.Option,
        };

    private static JsonObject Node(MeasuredSolid solid) =>
        new()
        {
            ["shape"] = Names.Of(solid.Shape),
            ["point"] = Numbers(solid.Point),
            ["direction"] = solid.Direction is null ? null : Numbers(solid.Direction),
            ["radius"] = Number(solid.Radius),
        };

    private static JsonObject Node(MeasuredDrop drop) =>
        new()
        {
            ["angle"] = Number(drop.Angle),
            ["uncertainty"] = Number(drop.Uncertainty),
            ["cap_angle"] = Number(drop.CapAngle),
            ["left"] = Number(drop.Left),
            ["right"] = Number(drop.Right),
            ["left_uncertainty"] = Number(drop.LeftUncertainty),
            ["right_uncertainty"] = Number(drop.RightUncertainty),
            ["radius"] = Number(drop.Radius),
            ["center"] = Numbers(drop.Center),
            ["height"] = Number(drop.Height),
            ["half_width"] = Number(drop.HalfWidth),
            ["volume"] = Number(drop.Volume),
            ["rms"] = Number(drop.Rms),
            ["gravity"] = Number(drop.Gravity),
        };

    // A frame with no drop still has its row.
    private static IEnumerable<(MeasuredFrame Frame, int Number, MeasuredDrop? Drop)> Rows(Measurement measurement) =>
        measurement.Frames.SelectMany(frame => frame.Drops.DefaultIfEmpty().Select((drop, k) => (frame, k + 1, drop)));

    private static string Csv(Measurement measurement)
    {
        // A spreadsheet would run a name that starts like a formula.
        static string Quoted(string text) =>
            $"\"{(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        IEnumerable<string> lines = Rows(measurement)
            .Select(row =>
            {
                var (frame, number, drop) = row;
                double?[] cells =
                [
                    frame.Time,
                    number,
                    drop?.Angle,
                    drop?.Uncertainty,
                    drop?.Left,
                    drop?.Right,
                    drop?.Radius,
                    drop?.Height,
                    drop?.HalfWidth,
                    drop?.Volume,
                    drop?.Rms,
                    frame.Spacing,
                ];
                return $"{Quoted(frame.File)},{string.Join(',', cells.Select(cell => Invariant($"{cell}")))}\n";
            });
        return "file,time,drop,angle,uncertainty,left,right,radius,height,half_width,volume,rms,spacing\n"
            + string.Concat(lines);
    }
}
