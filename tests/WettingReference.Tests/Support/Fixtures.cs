using System.Runtime.CompilerServices;
using WettingReference.Cli;
using WettingReference.Suite;

[assembly: Parallelizable(ParallelScope.All)]
[assembly: FixtureLifeCycle(LifeCycle.InstancePerTestCase)]

namespace WettingReference.Tests;

/// <summary>The cases, folders and calls that many tests share.</summary>
internal static class Fixtures
{
    /// <summary>CsCheck's seed, so that every run tries the same inputs.</summary>
    public const string Seed = "0000000WET01";

    public static string Root { get; } = Path.GetFullPath(Path.Combine(Here(), "../../../.."));

    public static string CasePath(string name) => Path.Combine(Root, "reference", "cases", name + ".toml");

    public static string Data(string name) => Path.Combine(Root, "tests", "data", name);

    public static Case HalfDisc(
        double angle = 110,
        int cells = 32,
        Scheme scheme = Scheme.Paper,
        Geometry geometry = Geometry.Planar
    ) => Bench.Drop(scheme, angle, cells, geometry);

    public static Case With(this Case problem, params string[] overrides) => CaseFile.With(problem, overrides);

    public static Result Solve(this Case problem) => new Simulation(problem).Run();

    public static Grid Square(int cells) => new(cells, cells, 1.0 / cells);

    public static Field Circle(Grid grid, double x, double y, double radius) =>
        Field.FromFunction(grid, (u, v) => radius - Math.Sqrt(((u - x) * (u - x)) + ((v - y) * (v - y))));

    public static double LargestGap(Field a, Field b, double within = double.PositiveInfinity) =>
        a.ToArray()
            .Zip(b.ToArray())
            .Where(pair => Math.Abs(pair.Second) < within)
            .Aggregate(0.0, (most, pair) => Math.Max(most, Math.Abs(pair.First - pair.Second)));

    public static void Refused(Action action, string words) =>
        Should.Throw<InputException>(action).Message.ShouldContain(words);

    /// <summary>Runs the command in this process.</summary>
    public static (int Status, string Output, string Errors) Wetting(params string[] arguments)
    {
        // The command's options are shared objects, and one process parses only once.
        lock (Root)
        {
            using StringWriter output = new(),
                errors = new();
            return (
                Program.Run(arguments, new Terminal(output, errors, showsProgress: false, CancellationToken.None)),
                output.ToString(),
                errors.ToString()
            );
        }
    }

    /// <summary>Tries a property on seeded inputs. CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(CsCheck.Gen<T> inputs, int count, Action<T> property)
    {
        var random = CsCheck.PCG.Parse(Seed);
        for (int trial = 0; trial < count; trial++)
        {
            T input = inputs.Generate(random, null, out _);
            Should.NotThrow(() => property(input), $"for the input {CsCheck.Check.Print(input)}");
        }
    }

    private static string Here([CallerFilePath] string path = "") => path;
}

/// <summary>A test with a folder of its own.</summary>
public abstract class WithScratchFolder
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("wetting").FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(Folder, recursive: true);

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }
}
