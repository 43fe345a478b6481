using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Storage.Cases;

namespace WettingReference.Storage;

/// <summary>The result that a folder already holds: whether it answers a case, and whether a new one may replace it.</summary>
internal sealed class StoredResult
{
    private readonly string folder;
    private readonly Case problem;
    private readonly bool hasChecksums;

    // Each file that the result lists as its own, with its checksum if that was recorded.
    private readonly Dictionary<string, string?> files = [];

    private StoredResult(string folder, JsonNode document)
    {
        this.folder = folder;
        problem = ResultFiles.CaseOf(document);
        Command = CommandOf(document);
        Converged = HasConverged(document);
        Numbers = Command == "run" ? [ResultFiles.NumbersFileOf(document), "history.csv"] : [];
        hasChecksums = document["sha256"] is not null;
        foreach (JsonNode? entry in document["files"]?.AsArray() ?? Json.Texts(Numbers))
        {
            string name = Path.GetFileName(entry!.GetValue<string>());
            files[name] = document["sha256"]?[name]?.GetValue<string>();
        }
    }

    /// <summary>"run", "sweep" or "exact".</summary>
    public string Command { get; }

    /// <summary>Whether it is a run or a sweep that converged.</summary>
    public bool Converged { get; }

    // The files that are read, beside the document, when it is opened.
    private string[] Numbers { get; }

    /// <summary>The result in a folder, or null if there is none that this release can open.</summary>
    public static StoredResult? In(string folder)
    {
        // Only a regular file is opened, since a pipe of this name would never end.
        string path = Path.Combine(folder, ResultFiles.Document);
        try
        {
            return File.Exists(path) && Allowance.IsRegular(path)
                ? ResultFiles.Open(folder, "case", "result", document => new StoredResult(folder, document))
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Whether doing this work again would only give this result again.</summary>
    public bool Answers(string command, Case asked)
    {
        // What did not converge may do so with more steps.
        bool isFinal = Converged || problem.Solver.MaxSteps == asked.Solver.MaxSteps;
        return IsOf(command, asked) && isFinal && Array.TrueForAll(Numbers, IsAsWritten);
    }

    /// <summary>Tells the folder what becomes of this result when a new one is written there.</summary>
    public void GiveWayTo(JsonNode document, Case solved, OutputFolder output)
    {
        bool isNoWorse = HasConverged(document) || !Converged;
        if (!IsOf(CommandOf(document), solved) || !isNoWorse || !hasChecksums)
        {
            // The document goes first, so that it never describes files that have left.
            output.Displace([ResultFiles.Document, .. files.Keys]);
            return;
        }

        // A file that was changed since is the user's.
        output.Supersede(ResultFiles.Document);
        foreach (string name in files.Keys.Where(IsAsWritten))
        {
            output.Supersede(name);
        }
    }

    private static bool HasConverged(JsonNode document) => document["converged"]?.GetValue<bool>() ?? false;

    private static string CommandOf(JsonNode document)
    {
        if (document["advancing"] is not null)
        {
            return "sweep";
        }

        return document["outcome"] is null ? "exact" : "run";
    }

    // The case without the keys that do not say which work it is.
    private static JsonObject Essence(Case problem)
    {
        JsonObject tables = CaseWriter.Write(problem);
        JsonObject solver = tables["solver"]!.AsObject();
        solver.Remove("threads");
        solver.Remove("max_steps");

        // A run to an accuracy chooses these itself, and its result holds those that it ended on.
        if (problem.Solver.Accuracy is not null)
        {
            solver.Remove("dt");
            tables["domain"]!.AsObject().Remove("cells");
        }

        return tables;
    }

    private bool IsOf(string command, Case other) =>
        Command == command && JsonNode.DeepEquals(Essence(problem), Essence(other));

    // A result without checksums is taken at its word here, for reading. It is never deleted on that word.
    private bool IsAsWritten(string name)
    {
        string path = Path.Combine(folder, name);
        return files.GetValueOrDefault(name) is { } checksum ? FileMarks.Checksum(path) == checksum : File.Exists(path);
    }
}
