namespace WettingReference.Suite;

/// <summary>The files from reference/ that are built into the library, so that an installed copy has them too.</summary>
internal static class Embedded
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
