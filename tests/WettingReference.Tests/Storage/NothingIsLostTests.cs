using WettingReference.Common;
using WettingReference.Storage;

namespace WettingReference.Tests;

/// <summary>The rule of OutputFolder, as each writer meets it.</summary>
public class NothingIsLostTests : WithScratchFolder
{
    private string[] Run => ["run", CasePath("cap-110"), "--set", "domain.cells=16", "--out", Folder];

    [Test]
    public void AnotherCasesResultIsMovedWholeAndTheSameCasesIsReplaced()
    {
        Wetting(Run);
        Wetting([.. Run, "--set", "solver.threads=1"]).Errors.ShouldNotContain("replaced");
        Wetting([.. Run, "--set", "wall.angle=100"]).Errors.ShouldContain(At("replaced/result"));
        Wetting([.. Run, "--set", "wall.angle=95"]).Errors.ShouldContain(At("replaced/2-result"));
        new[] { "replaced/result", "replaced/2-result", "" }
            .Select(place => ResultFiles.Load(At(place)).Case.Wall.Angle)
            .ShouldBe([110, 100, 95]);
    }

    [Test]
    public void SavingWhatDidNotConvergeKeepsWhatDid()
    {
        var told = new List<string>();
        ResultFiles.Save(HalfDisc(cells: 16).Solve(), Folder);
        ResultFiles.Save(HalfDisc(cells: 16).With("solver.max_steps=2").Solve(), new OutputFolder(Folder, told.Add));
        told.ShouldHaveSingleItem().ShouldContain("another result");
        ResultFiles.Load(At("replaced/result")).Converged.ShouldBeTrue();
        ResultFiles.Load(Folder).Steps.ShouldBe(2);
    }

    [Test]
    public void ResultWithoutChecksumsIsResumedButNeverDeleted()
    {
        foreach (string path in Directory.GetFiles(Data("format-1/run")))
        {
            File.Copy(path, At(Path.GetFileName(path)));
        }

        var earlier = ResultFiles.Load(Folder);
        StoredResult.In(Folder).Answers("run", earlier.Case).ShouldBeTrue();
        ResultFiles.Save(earlier, new OutputFolder(Folder, _ => { }));
        ResultFiles.Load(At("replaced/result")).Steps.ShouldBe(earlier.Steps);
    }

    [TestCase("exact-loop.csv", "exact CASE")]
    [TestCase("tables.csv", "paper --no-plain --set solver.max_steps=1 --set domain.cells=16")]
    [TestCase("tables.json", "paper --no-plain --set solver.max_steps=1 --set domain.cells=16")]
    [TestCase("STAGE", "stage")]
    [TestCase("junit.xml", "verify --only volume/circle")]
    [TestCase("result.json", "run CAP --set domain.cells=16")]
    [TestCase("checkpoint", "run CAP --set domain.cells=16 --checkpoint-every 0 --set solver.end_time=0.01")]
    public void UsersFileIsMovedOnceWithAWord(string name, string line)
    {
        name = name == "STAGE" ? StageVector.All[0].Name + "-output.csv" : name;
        var paths = new Dictionary<string, string> { ["CASE"] = CasePath("stripes"), ["CAP"] = CasePath("cap-110") };
        string[] command = [.. line.Split().Select(word => paths.GetValueOrDefault(word, word)), "--out", Folder];
        Write(name, "mine");
        Wetting(command).Errors.ShouldContain(At($"replaced/{name}"));
        Wetting(command).Errors.ShouldNotContain("replaced");
        Directory.GetFiles(At("replaced")).Select(File.ReadAllText).ShouldBe(["mine"]);
    }

    [Test]
    public void EveryAbandonedCheckpointIsKept()
    {
        for (int steps = 1; steps <= 3; steps++)
        {
            Wetting([.. Run, "--set", Invariant($"solver.max_steps={steps}")]);
        }

        var problem = CaseFile.Load(CasePath("cap-110"), "domain.cells=16");
        new[] { "replaced/checkpoint", "replaced/2-checkpoint", "checkpoint" }
            .Select(name => Checkpoint.ResumeRun(problem, At(name)).Latest.Step)
            .ShouldBe([1, 2, 3]);
    }

    [Test]
    public void CheckpointReplacesOnlyACheckpoint()
    {
        Checkpoint.Save(new Simulation(HalfDisc(cells: 16)), Write("c", "mine"));
        Checkpoint.Save(new Simulation(HalfDisc(cells: 16)), At("c"));
        Directory.GetFiles(At("replaced")).Select(File.ReadAllText).ShouldBe(["mine"]);
    }

    [TestCase("wall.angle=110", 0)]
    [TestCase("solver.max_steps=2", 1)]
    public void ResumingDoesNotRedoAFinishedRun(string change, int status)
    {
        Wetting([.. Run, "--set", "wall.angle=100"]);
        string[] run = [.. Run, "--set", change, "--json", "--resume"];
        string first = Wetting(run).Output;
        var again = Wetting(run);
        again.Errors.ShouldContain("finished already");
        again.Status.ShouldBe(status);

        // The output holds the seconds spent, which a second run would not repeat.
        again.Output.ShouldBe(first);
    }

    [Test]
    public void ResumingRedoesARunWhoseFieldWasChanged()
    {
        Wetting(Run);
        Write("field.npy", "mine");
        Wetting([.. Run, "--resume"]).Errors.ShouldContain("from the beginning");
        File.ReadAllText(At("replaced/field.npy")).ShouldBe("mine");
    }

    [Test]
    public void GridAndStepDoNotTellCasesApartWhenAnAccuracyIsAsked()
    {
        var result = HalfDisc(cells: 16).Solve();
        var ended = result.Case.With("solver.accuracy=1e-3", "solver.dt=1e-3");
        ResultFiles.Save(new Result(ended, result.Field, result.Outcome, [.. result.History], 1e-3, 0), Folder);
        var stored = StoredResult.In(Folder);
        stored.Answers("run", ended.With("domain.cells=8", "solver.dt=2e-3")).ShouldBeTrue();
        stored.Answers("run", ended.With("solver.accuracy=1e-4")).ShouldBeFalse();
    }

    [Test]
    public void WritersThatShareAFolderDoNotClearEachOthersParts()
    {
        Parallel.For(0, 400, k => new OutputFolder(Folder).Add(Invariant($"{k}"), "text").Commit());
        Directory.GetFiles(Folder).Select(File.ReadAllText).ShouldBe(Enumerable.Repeat("text", 400));
    }

    [Test]
    public void EveryResultSurvivesWhenThreadsSaveIntoOneFolder()
    {
        const int Writers = 4;
        const int Rounds = 25;
        var solved = HalfDisc(cells: 16).Solve();

        // Each save is of another case, and its field carries its number.
        Result Numbered(int number)
        {
            Field field = solved.Field.Copy();
            field[16, 0] = -number;
            var problem = solved.Case with { Wall = new Wall { Angle = number } };
            return new Result(problem, field, solved.Outcome, [.. solved.History], solved.Dt, 0);
        }

        Result[] results = [.. Enumerable.Range(1, Writers * Rounds).Select(Numbered)];
        foreach (Result[] round in results.Chunk(Writers))
        {
            using var together = new Barrier(Writers);
            void Save(Result result)
            {
                together.SignalAndWait();
                ResultFiles.Save(result, new OutputFolder(Folder, _ => { }));
            }

            Task.WaitAll(
                round.Select(result => Task.Factory.StartNew(() => Save(result), TaskCreationOptions.LongRunning))
            );
        }

        Directory
            .GetDirectories(At("replaced"))
            .Append(Folder)
            .Select(ResultFiles.Load)
            .Select(result => (result.Case.Wall.Angle, result.Field[16, 0]))
            .ShouldBe(results.Select(result => (result.Case.Wall.Angle, result.Field[16, 0])), ignoreOrder: true);
        Directory.GetFiles(Folder, ".*").ShouldBeEmpty();
    }

    [Test]
    public void NextWriteClearsWhatAKilledRunLeftButNotTheUsersFiles()
    {
        Write(FolderLock.Name, "");
        Write(".killed.wetting.part", "half");
        Write(".movie.1.part", "mine");
        new OutputFolder(Folder).Add("a", "a").Commit();
        Directory.GetFiles(Folder).Select(Path.GetFileName).ShouldBe([".movie.1.part", "a"], ignoreOrder: true);
    }

    [TestCase("file")]
    [TestCase("file/below/it")]
    public void FileInPlaceOfAFolderIsNamed(string folder)
    {
        string file = Write("file", "mine");
        Refused(() => OutputFolder.Prepare(At(folder)), $"'{file}' is a file, not a folder");
        File.ReadAllText(file).ShouldBe("mine");
    }
}
