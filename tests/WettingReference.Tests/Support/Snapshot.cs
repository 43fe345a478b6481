using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using VerifyTests;

namespace WettingReference.Tests;

/// <summary>Verify under NUnit. Snapshots only guard against change, so their numbers are rounded first.</summary>
internal static partial class Snapshot
{
    [ModuleInitializer]
    public static void Initialize()
    {
        DiffEngine.DiffRunner.Disabled = true;
        VerifierSettings.AssignTargetAssembly(typeof(Snapshot).Assembly);
    }

    public static async Task Match(string name, string text)
    {
        text = Seconds().Replace(text.Replace(Root, "", StringComparison.Ordinal).Replace('\\', '/'), "(time)");
        text = Rounding().Replace(text, "0");
        text = LongNumber()
            .Replace(text, number =>
                Invariant($"{double.Parse(number.Value, System.Globalization.CultureInfo.InvariantCulture):G5}")
            );
        using var verifier = new InnerVerifier(
            Path.Combine(Root, "tests", "WettingReference.Tests", "Snapshots"),
            name
        );
        await verifier.Verify(text);
    }

    [GeneratedRegex(@"(?<=in )[\d.]+ s|(?<=""seconds"": )[\d.E-]+")]
    private static partial Regex Seconds();

    [GeneratedRegex(@"-?\d\.\d{6,}E-1[3-9]")]
    private static partial Regex Rounding();

    [GeneratedRegex(@"\d+\.\d{6,}(E-\d+)?")]
    private static partial Regex LongNumber();
}
