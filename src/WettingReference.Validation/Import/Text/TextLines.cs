namespace WettingReference.Import.Text;

/// <summary>Goes through a text line by line, as words. A copy goes on from the same place by itself.</summary>
internal sealed class TextLines(string text)
{
    private int position;
    private int lineNumber;

    /// <summary>The next line as it stands, or null at the end.</summary>
    public string? NextLine()
    {
        int start = position;
        Skip(1);
        return start < text.Length ? text[start..Math.Min(position - 1, start + 100_000)] : null;
    }

    /// <summary>The words of the next line that has any, or null at the end.</summary>
    public string[]? Next()
    {
        while (NextLine() is { } line)
        {
            if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } words)
            {
                return words;
            }
        }

        return null;
    }

    /// <summary>The words of the next line, which must be there.</summary>
    public string[] Required() => Next() ?? throw Damaged("the file ends too soon");

    public void Skip(int lines)
    {
        for (; lines > 0 && position < text.Length; lines--)
        {
            position = (text.IndexOf('\n', position) is >= 0 and var end ? end : text.Length) + 1;
            lineNumber++;
        }
    }

    public TextLines Copy() => (TextLines)MemberwiseClone();

    public double Number(string[] words, int index) =>
        index < words.Length && NumberText.TryNumber(words[index], out double value) && double.IsFinite(value)
            ? value
            : throw Damaged(Invariant($"word {index + 1} should be a finite number"));

    /// <summary>A line that holds the number of particles.</summary>
    public int Count(string[] words)
    {
        double count = Number(words, 0);
        Limits.Cells(count);
        return count >= 0 ? (int)count : throw Damaged("a count is negative");
    }

    public InputException Damaged(string cause) =>
        InputException.Because($"Line {lineNumber}: {cause}. The file is cut short or damaged; write it again.");
}
