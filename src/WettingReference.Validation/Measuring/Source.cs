using WettingReference.Import;
using WettingReference.Measuring.Fitting;
using WettingReference.Scene;
using WettingReference.Scene.Particles;
using WettingReference.Scene.Solids;

namespace WettingReference.Measuring;

/// <summary>One thing that a user gives: a path, or data that are in memory already.</summary>
/// <param name="Name">The path, or a name for the report.</param>
/// <param name="InMemory">What makes the dataset, if there is no file.</param>
internal sealed record Source(string Name, Func<ReadingOptions, Dataset>? InMemory = null)
{
    /// <summary>The interface in each of its frames. Frames of particles are averaged into one, unless the options ask for each or for one.</summary>
    /// <param name="options">How to read it.</param>
    /// <param name="find">What lists the ways to read one dataset.</param>
    /// <param name="facts">What the caller knows of the box.</param>
    public IEnumerable<(double? Time, Finding Finding)> Findings(
        ReadingOptions options,
        Func<Dataset, ReadingOptions, List<WallCandidate>> find,
        CaseFacts? facts
    )
    {
        options = facts is null ? WithSolidBeside(options) : options;
        int total = 1;
        List<Frame> frames = InMemory is null
            ? Importer.Open(Name, options, out total)
            : [new Frame(null, () => InMemory(options))];
        Dataset last = Importer.Guarded(Name, frames[^1].Load);
        bool mayBeAveraged = options.Time?.Contains(':') ?? true;
        if (mayBeAveraged && total > 1 && Importer.Guarded(Name, () => Finder.AreParticles(last, options)))
        {
            frames =
                options.Time is null && frames.Count < total
                    ? Importer.Open(Name, options with { Time = "all" }, out _)
                    : frames;
            Finding mean = Importer.Guarded(Name, () => ParticleReading.Find(frames, options, facts));
            yield return (frames[^1].Time, WithGravity(mean, last, options));
            yield break;
        }

        foreach (var (k, frame) in frames.Index())
        {
            Dataset data = k == frames.Count - 1 ? last : Importer.Guarded(Name, frame.Load);
            Finding finding = Importer.Guarded(Name, () => WallRanking.Choose(find(data, options)));
            finding = WithOtherArray(finding, data, options, find);
            if (frames.Count < total && options.Time is null)
            {
                finding.Remarks.Note($"the last of {total} frames (--time)");
            }

            yield return (frame.Time ?? data.Time, WithGravity(finding, data, options));
        }
    }

    // The fields that "wetting exact" writes do not show their solid. It writes that beside them.
    private ReadingOptions WithSolidBeside(ReadingOptions options)
    {
        bool isOurs = InMemory is null && Path.GetFileName(Name) is "fractions.npy" or "tanh.npy";
        bool isOpen = options is { NamesASolid: false, Solid: null, WallAt: null };
        string beside = isOurs && isOpen ? Path.Combine(Path.GetDirectoryName(Name) ?? "", "solid.npy") : "";
        return File.Exists(beside) ? options with { SolidFile = beside } : options;
    }

    // If the names leave two arrays that may mark the phases, the drop is measured in the other one too.
    private static Finding WithOtherArray(
        Finding finding,
        Dataset data,
        ReadingOptions options,
        Func<Dataset, ReadingOptions, List<WallCandidate>> find
    )
    {
        if (finding.Remarks.OtherArray is not { } name)
        {
            return finding;
        }

        try
        {
            Finding other = WallRanking.Choose(find(data, options with { Name = name }));
            if (
                other is { Solid: Substrate, Pieces: [var piece, ..] }
                && ShapeRanking.Of(DropAxis.Upright(piece, WithGravity(other, data, options)))
                    is { Describes: true, Best.Shape: { ReachesWall: true } shape }
            )
            {
                var reading = new AlternativeReading(
                    $"the array '{InputException.Excerpt(name)}'",
                    shape.Angle,
                    $"--name {name}"
                );
                return finding with { Alternatives = [.. finding.Alternatives, reading] };
            }
        }
        catch (InputException)
        {
            // An array that holds no drop is no alternative.
        }

        return finding;
    }

    // What is known comes before any fit: first the option, and then the file's own word.
    private static Finding WithGravity(Finding finding, Dataset data, ReadingOptions options)
    {
        if (options.Gravity is not null && NumberText.TryFraction(options.Gravity, out double given))
        {
            finding.Remarks.Note($"gravity ρg/γ = {given}, as given (--gravity)");
            return finding with { Gravity = given };
        }

        if (options.Gravity is null && data.Weight == default(Point3))
        {
            finding.Remarks.Note($"no gravity, as the file says (--gravity)");
            return finding with { Gravity = 0 };
        }

        if (options.Gravity is null && data.Weight is Point3 weight && finding.Contour is { } contour)
        {
            finding.Remarks.Note(
                $"gravity ρg/γ = {weight.Length:G4}, from the file's g, densities and tension (--gravity)"
            );
            double sign = contour.Phases.EnclosedIsHigh ? 1 : -1;
            return finding with { Weight = sign * WallFrame.Kept(weight, finding.Frame.FileAxes) };
        }

        if (options.Gravity is null && data.OmitsGravity)
        {
            finding.Remarks.Note($"no gravity stated, so it is fitted only if it shows plainly (--gravity)");
            return finding with { GravityIsUnlikely = true };
        }

        return finding;
    }
}
