using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace WettingReference.Tests;

/// <summary>Who may use whom. Public types share one namespace, so the compiler is asked in which folder each name is declared.</summary>
public class LayoutTests
{
    private static readonly string[] Folders =
    [
        "Common",
        "Shapes",
        "Problem",
        "Exact",
        "Method",
        "Import",
        "Scene",
        "Measuring",
        "Grading",
        "Suite",
        "Reports",
        "Storage",
    ];

    private static readonly (string User, string Used)[] KeptApart =
    [
        ("Method", "Exact"),
        ("Import", "Problem"),
        ("Import", "Method"),
        ("Scene", "Problem"),
        ("Scene", "Method"),
        ("Measuring", "Problem"),
        ("Measuring", "Method"),
    ];

    private static readonly string[] Projects =
    [
        "WettingReference.Solver",
        "WettingReference.Validation",
        "WettingReference",
    ];

    [Test]
    public void EachFolderUsesOnlyThoseAboveIt() => string.Join("\n", Breaches(Sources())).ShouldBeEmpty();

    [Test]
    public void PublicTypesShareOneNamespaceAndInternalOnesTakeTheirFolders()
    {
        foreach (var (path, text) in Sources())
        {
            string folder = Path.GetDirectoryName(path).Replace(Path.DirectorySeparatorChar, '.');
            bool isPublic = text.Contains("\npublic ");
            text.ShouldContain(isPublic ? "namespace WettingReference;" : $"namespace WettingReference.{folder};");
            (isPublic && text.Contains("\ninternal ")).ShouldBeFalse(path);
        }
    }

    [Test]
    public void EveryPublicTypeIsForwarded() =>
        typeof(ConvergenceSuite)
            .Assembly.GetForwardedTypes()
            .ShouldBe(
                [.. typeof(Case).Assembly.ExportedTypes, .. typeof(Check).Assembly.ExportedTypes],
                ignoreOrder: true
            );

    [TestCase("Shapes", "Problem", 1)]
    [TestCase("Exact", "Method", 1)]
    [TestCase("Method", "Exact", 1)]
    [TestCase("Elsewhere", "Shapes", 1)]
    [TestCase("Method", "Shapes", 0)]
    public void APlantedBreachIsSeen(string user, string used, int breaches) =>
        Breaches([
            ($"{user}/A.cs", "class A { int x = B.Y; }"),
            ($"{used}/B.cs", "class B { public const int Y = 1; }"),
        ])
            .Count.ShouldBe(breaches);

    [TestCase("B x;", 0)]
    [TestCase("int x = B.Y;", 1)]
    public void APartialClassHidesNoBreach(string use, int breaches) =>
        Breaches([
            ("Problem/B.cs", "partial class B { public const int Y = 1; }"),
            ("Shapes/B.cs", "partial class B { }"),
            ("Shapes/A.cs", $"class A {{ {use} }}"),
        ])
            .Count.ShouldBe(breaches);

    private static IEnumerable<(string Path, string Text)> Sources() =>
        from project in Projects.Select(name => Path.Combine(Root, "src", name))
        from folder in Directory.GetDirectories(project)
        from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
        select (Path.GetRelativePath(project, file), File.ReadAllText(file));

    private static string FolderOf(SyntaxTree file) => file.FilePath.Split('/', '\\')[0];

    // A class that is written in several files belongs to the uppermost. Each of its members belongs to its own file.
    private static SyntaxTree? HomeOf(ISymbol symbol) =>
        symbol
            .Locations.Select(location => location.SourceTree)
            .OfType<SyntaxTree>()
            .MinBy(file => Array.IndexOf(Folders, FolderOf(file)));

    private static bool MayUse(string user, string used) =>
        Array.IndexOf(Folders, used) <= Array.IndexOf(Folders, user) && !KeptApart.Contains((user, used));

    private static SortedSet<string> Breaches(IEnumerable<(string Path, string Text)> sources)
    {
        const string Usings =
            "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic; global using System.Threading; global using System.Threading.Tasks;";
        var files = sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path)).ToList();
        var assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Projects.Contains(Path.GetFileNameWithoutExtension(path)))
            .Select(path => MetadataReference.CreateFromFile(path));
        var library = CSharpCompilation.Create("Layout", [.. files, CSharpSyntaxTree.ParseText(Usings)], assemblies);
        var breaches = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var file in files)
        {
            var meanings = library.GetSemanticModel(file);
            foreach (var name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var symbol = meanings.GetSymbolInfo(name).Symbol;
                var home = symbol is null or INamespaceSymbol ? null : HomeOf(symbol);
                if (home is not null && !MayUse(FolderOf(file), FolderOf(home)))
                {
                    breaches.Add($"{file.FilePath} uses {home.FilePath}");
                }
            }
        }

        return breaches;
    }
}
