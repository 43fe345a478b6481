namespace WettingReference.Import.Text;

/// <summary>The rows of one frame of a particle file: a position and a type in each.</summary>
internal static class ParticleRows
{
    /// <param name="source">The format, in words.</param>
    /// <param name="lines">The text, just before the first row.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="columns">The columns of x, y and z. A plane run has −1 for z.</param>
    /// <param name="typeColumn">The column of the type, or −1.</param>
    public static Dataset Read(string source, TextLines lines, int count, int[] columns, int typeColumn)
    {
        var points = new Point3[count];
        var types = new double[count];
        var names = new WordList();
        for (int k = 0; k < count; k++)
        {
            string[] words = lines.Required();
            points[k] = new Point3(
                lines.Number(words, columns[0]),
                lines.Number(words, columns[1]),
                columns[2] < 0 ? 0 : lines.Number(words, columns[2])
            );
            types[k] = names.IndexOf(words.ElementAtOrDefault(typeColumn) ?? "1");
        }

        return new Dataset(source)
        {
            Points = points,
            Arrays = [new DataArray("type", OnCells: false, () => types) { Words = names.Words }],
        };
    }
}

/// <summary>Numbers the words of a column in the order in which they first appear.</summary>
internal sealed class WordList
{
    // Past this many they are names and not types, and the rest share one number.
    private const int MostWords = 1000;

    private readonly Dictionary<string, int> indices = [];

    public List<string> Words { get; } = [];

    public int IndexOf(string word)
    {
        if (Words.Count < MostWords && indices.TryAdd(word, Words.Count))
        {
            Words.Add(word);
        }

        return indices.GetValueOrDefault(word, MostWords - 1);
    }
}
