using System.Text.RegularExpressions;

namespace WettingReference.Import.Text;

/// <summary>
/// Rows of numbers as people and programs really save them: any separator, decimal commas, titles, comments, empty rows.
/// </summary>
/// <remarks>
/// This is no CSV library's job, since most such files are not CSV, and their dialect has to be told from the numbers.
/// </remarks>
internal sealed partial class NumberTable
{
    private const int MaxTitleLines = 200;
    private const int MostNumbers = 33_000_000;

    private readonly List<double> values = [];
    private readonly List<int> blockStarts = [0];
    private readonly Dictionary<int, WordList> wordColumns = [];
    private readonly Dictionary<int, int> firstLineWithNaN = [];
    private int firstRowsLine;
    private readonly string name;
    private readonly TableDialect dialect;

    /// <param name="text">The file's text.</param>
    /// <param name="name">The file's name.</param>
    /// <param name="allowsNaN">Whether to leave NaN to <see cref="RequireFinite"/>, since in a field it may mark the solid.</param>
    /// <exception cref="InputException">The text holds no table, or a row is not like the others.</exception>
    public NumberTable(string text, string name, bool allowsNaN = false)
    {
        this.name = name;
        text = InputFile.Folded(text, keepQuoted: false);
        dialect = new TableDialect(text);
        foreach (int column in dialect.WordColumns)
        {
            wordColumns[column] = new WordList();
        }

        var (row, titles, lineNumber) = (new List<double>(), new List<string>(), 0);
        foreach (var range in text.AsSpan().Split('\n'))
        {
            lineNumber++;
            var line = text.AsSpan(range).Trim();
            if (TableDialect.IsComment(line) || !line.ContainsAnyExcept(" \t,;\""))
            {
                if (TableDialect.IsComment(line) && TimeIn(line) is { } time)
                {
                    Times.Add((Rows, time));
                }

                if (TableDialect.IsComment(line) && Rows == 0)
                {
                    titles.Add(line.TrimStart("#%/! ").ToString());
                }
                else if (!TableDialect.IsComment(line) && blockStarts[^1] != Rows)
                {
                    blockStarts.Add(Rows);
                }
            }
            else if (
                Parse(line, row) is var word
                && IsData(row, word)
                && !(Rows == 0 && IsNumbering(line, row, text.AsSpan(range.End)))
            )
            {
                Add(row, word, lineNumber);
            }
            else if (TimeIn(line) is { } time && !titles.Contains(line.ToString()))
            {
                Times.Add((Rows, time));
            }
            else if (Rows == 0)
            {
                InputException.Unless(
                    titles.Count < MaxTitleLines && (IsData(row, word) || !IsDamagedRow(line, titles.LastOrDefault())),
                    $"{name}, line {lineNumber}: '{InputException.Excerpt(word ?? line)}' is not a row of numbers. Each row needs two or more, with one separator throughout."
                );
                titles.Add(line.ToString());
            }
            else
            {
                InputException.Unless(
                    titles.Contains(line.ToString()),
                    $"{name}, line {lineNumber}: '{InputException.Excerpt(word)}' is not a number. Mend that line, or start it with # to leave it out."
                );
            }
        }

        InputException.Unless(Rows > 0, $"{name} holds no rows of two or more numbers.");
        for (int column = 0; column < Width && !allowsNaN; column++)
        {
            RequireFinite(column);
        }

        // The header is the last title if that has a name for each column, or else a title that starts with coordinates.
        var candidates = titles.AsEnumerable().Reverse().Select(Names).ToList();
        Header =
            candidates is [var last, ..] && last.Length == Width
                ? last
                : candidates.Find(names => names.Length >= Width && names is ["x" or "r", "y" or "z", ..])?[..Width]
                    ?? [];
        HasNumberedHeader = titles.Exists(title => title.StartsWith("1:", StringComparison.Ordinal));
    }

    /// <summary>The columns. Columns of words count too.</summary>
    public int Width { get; private set; }

    public int Rows => Width == 0 ? 0 : values.Count / Width;

    /// <summary>The columns' names, in lower case and without units, or none.</summary>
    public string[] Header { get; }

    /// <summary>Whether the header numbers its columns, as in "# 1:x 2:y", which is Basilisk's way.</summary>
    public bool HasNumberedHeader { get; }

    /// <summary>The runs of rows between empty rows.</summary>
    public IEnumerable<(int Start, int Count)> Blocks =>
        blockStarts
            .Zip(blockStarts.Skip(1).Append(Rows), (start, end) => (Start: start, Count: end - start))
            .Where(block => block.Count > 0);

    /// <summary>The times that comments state, each with the row that follows it.</summary>
    public List<(int Row, double Time)> Times { get; } = [];

    public string Dialect => dialect.Description;

    public double this[int row, int column] => values[(row * Width) + column];

    public double[] ToArray() => [.. values];

    public IEnumerable<double> Column(int column) => Enumerable.Range(0, Rows).Select(row => this[row, column]);

    /// <summary>For a column of words, those words; its values are indices into them. Null for a column of numbers.</summary>
    public IReadOnlyList<string>? WordsOf(int column) => wordColumns.GetValueOrDefault(column)?.Words;

    public void RequireFinite(int column) =>
        InputException.Unless(
            !firstLineWithNaN.TryGetValue(column, out int line),
            $"{name}, line {line}: a value is NaN or infinite. The run that wrote it has failed, or the value is missing."
        );

    /// <summary>The time in a line such as "# t = 20" or "Timestep: 500", or null.</summary>
    public static double? TimeIn(ReadOnlySpan<char> line) =>
        line.Length < 1000
        && StatedTime().Match(line.ToString()) is { Success: true } match
        && NumberText.TryNumber(match.Groups[1].Value, out double time)
            ? time
            : null;

    /// <summary>The first column that has one of these names, or −1.</summary>
    public int Find(params string[] names) =>
        names.Select(wanted => Array.IndexOf(Header, wanted)).FirstOrDefault(column => column >= 0, -1);

    [GeneratedRegex(
        @"(?:\b(?:t|time|timestep|step|frame|iteration)\s*[=:]|^\W*(?:time|timestep|step|frame|iteration)\s)\s*([-+]?[\d.]+(?:e[-+]?\d+)?)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StatedTime();

    [GeneratedRegex(@"^""?[-+]?\d*[.,]\d+\S*?[\s,;]+""?[-+]?[.\d]\S*$")]
    private static partial Regex DamagedRow();

    [GeneratedRegex(@"\s*[(\[].*?[)\]]|^\d+:|(?<=\s)\d+:")]
    private static partial Regex UnitOrNumbering();

    // A lone number above the table is a count or the like, and no row.
    private bool IsData(List<double> row, string? word) =>
        row.Count - wordColumns.Count >= 2 || (word is null && Rows > 0 && row.Count > wordColumns.Count);

    // pandas heads unnamed columns with 0, 1, 2 and so on. That is no row of data if it stands over an unnamed index, or if
    // it is too long to be chance, or if the next row has fractions where this has none.
    private bool IsNumbering(ReadOnlySpan<char> line, List<double> row, ReadOnlySpan<char> rest)
    {
        if (line.ContainsAny(".eE") || row.Where((value, k) => value != k).Any())
        {
            return false;
        }

        var next = new List<double>();
        rest = rest.TrimStart();
        Parse(rest.IndexOf('\n') is >= 0 and var end ? rest[..end] : rest, next);
        bool fromPandas = dialect.Separator != ' ' || line.Contains('\t');
        return next.Count == row.Count + 1 || row.Count > 7 || (fromPandas && !next.TrueForAll(double.IsInteger));
    }

    // A line above the first good row is no title if it starts like data, if one of its separated cells is a
    // decimal fraction, or if it holds a number and stands under a header with as many cells.
    private bool IsDamagedRow(ReadOnlySpan<char> line, string? above)
    {
        List<string> cells = dialect.Cells(line),
            names = dialect.Cells(above);
        bool IsNumber(string cell) => NumberText.TryNumber(cell.Replace(',', '.'), out _);
        bool likeTheRowAbove = names.Count == cells.Count && !names.Exists(IsNumber);
        bool hasAFraction =
            dialect.Separator != ' ' && cells.Exists(cell => IsNumber(cell) && cell.AsSpan().ContainsAny(".,"));
        return DamagedRow().IsMatch(line)
            || hasAFraction
            || (cells.Count >= 2 && likeTheRowAbove && cells.Exists(IsNumber));
    }

    // Fills the row with the line's numbers, and returns its first word that is none.
    private string? Parse(ReadOnlySpan<char> line, List<double> row)
    {
        row.Clear();
        string? word = null;
        line =
            line.IndexOf(" #") is >= 0 and var comment && !line[(comment + 2)..].StartsWith("N/A")
                ? line[..comment]
                : line;
        while (dialect.NextCell(ref line) is var cell && !(cell.IsEmpty && line.IsEmpty))
        {
            if (
                NumberText.TryNumber(
                    dialect.HasDecimalComma && cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell,
                    out double value
                )
            )
            {
                row.Add(value);
            }
            else if (!cell.IsEmpty && word is null && wordColumns.TryGetValue(row.Count, out var words))
            {
                row.Add(words.IndexOf(cell.ToString()));
            }
            else if (!cell.IsEmpty)
            {
                // What follows a word after the numbers, as in Evolver's "constraints 1", is not data.
                word ??= cell.ToString();
                if (row.Count > 0 || dialect.Separator == ' ')
                {
                    break;
                }
            }
        }

        return word;
    }

    private void Add(List<double> row, string? word, int lineNumber)
    {
        for (int column = 0; column < row.Count; column++)
        {
            if (!double.IsFinite(row[column]))
            {
                firstLineWithNaN.TryAdd(column, lineNumber);
            }
        }

        if (values.Count > MostNumbers)
        {
            throw InputException.Because(
                $"{name} has over {MostNumbers} numbers, which is the limit for a table. Save a field this large as .npy or VTK."
            );
        }

        if (Rows == 0)
        {
            Width = row.Count;
            firstRowsLine = lineNumber;
        }

        if (row.Count != Width)
        {
            throw InputException.Because(
                $"{name}, line {lineNumber}: the row has {row.Count} numbers{(word is null ? "" : $" before '{InputException.Excerpt(word)}'")}, but the first row, on line {firstRowsLine}, has {Width}. Mend the one that is wrong; if a comma is both separator and decimal mark, save the file with semicolons or points."
            );
        }

        values.AddRange(row);
    }

    private string[] Names(string title)
    {
        var names = dialect
            .Cells(UnitOrNumbering().Replace(title.Length < 10_000 ? title : "", ""))
            .ConvertAll(name => name.ToLowerInvariant());

        // An unnamed first column is an index, as pandas writes it. Other empty names stand over empty columns.
        return names.Count(name => name.Length > 0) == Width - 1 && names is ["", ..]
            ? ["index", .. names.Where(name => name.Length > 0)]
            : [.. names.Where(name => name.Length > 0)];
    }
}
