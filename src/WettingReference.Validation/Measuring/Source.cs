using WettingReference.Import;
using WettingReference.Scene;
using WettingReference.Scene.Particles;

namespace WettingReference.Measuring;

/// <summary>One thing that a user gives: a path, or data that are in memory already.</summary>
/// <param name="Name">The path, or a name for the report.</param>
/// <param name="InMemory">What makes the dataset, if there is no file.</param>
internal sealed record Source(string Name, Func<ReadingOptions, Dataset>? InMemory = null)
{
    /// <summary>The interface in each of its frames. Frames of particles are averaged into one, unless the options ask for each or for one.</summary>
    /// <param name="options">How to read it.</param>
    /// <param name="find">What finds the interface of one dataset.</param>
    /// <param name="facts">What the caller knows of the box.</param>
    public IEnumerable<(double? Time, Finding Finding)> Findings(
        ReadingOptions options,
        Func<Dataset, ReadingOptions, Finding> find,
        CaseFacts? facts
    )
    {
        int total = 1;
        List<Frame> frames = InMemory is null
            ? Importer.Open(Name, options, out total)
            : [new Frame(null, () => InMemory(options))];
        Dataset last = Importer.Guarded(Name, frames[^1].Load);
        bool mayBeAveraged = options.Time?.Contains(':') ?? true;
        if (mayBeAveraged && total > 1 && Importer.Guarded(Name, () => Finder.AreParticles(last, options)))
        {
            frames = options.Time is null && frames.Count < total ? Importer.Open(Name, options with { Time = "all" }, out _) : frames;
            Finding mean = Importer.Guarded(Name, () => ParticleReading.Find(frames, options, facts));
            yield return (frames[^1].Time, WithGravity(mean, last, options));
            yield break;
        }

        foreach (var (k, frame) in frames.Index())
        {
            Dataset data = k == frames.Count - 1 ? last : Importer.Guarded(Name, frame.Load);
            Finding finding = Importer.Guarded(Name, () => find(data, options));
            if (frames.Count < total && options.Time is null)
            {
                finding.Remarks.Note($"the last of {total} frames (--time)");
            }

            yield return (frame.Time ?? data.Time, WithGravity(finding, data, options));
        }
    }

    // What is known comes before any fit: first the option, and then the file's own word.
    private static Finding WithGravity(Finding finding, Dataset data, ReadingOptions options)
    {
        if (options.Gravity is not null && NumberText.TryFraction(options.Gravity, out double given))
        {
            finding.Remarks.Note($"gravity ρg/γ = {given}, as given (--gravity)");
            return finding with { Gravity = given };
        }

        if (options.Gravity is null && data.IsWeightless)
        {
            finding.Remarks.Note($"no gravity, as the file says (--gravity)");
            return finding with { Gravity = 0 };
        }

        return finding;
    }
}
