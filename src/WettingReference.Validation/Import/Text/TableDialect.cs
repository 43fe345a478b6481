using System.Text.RegularExpressions;

namespace WettingReference.Import.Text;

/// <summary>How a table of numbers is spelt: what parts its cells, its decimal mark, and which columns hold words.</summary>
internal sealed partial class TableDialect
{
    /// <summary>Tells the dialect from the last rows, which are past any titles.</summary>
    public TableDialect(string text)
    {
        int tail = Math.Max(0, text.LastIndexOf('\n', Math.Max(0, text.TrimEnd().Length - 20_000)));
        string[] rows =
        [
            .. text[tail..]
                .Split('\n', StringSplitOptions.TrimEntries)
                .Where(line =>
                    !IsComment(line)
                    && (
                        line.TrimStart('"', ',', ';', ' ') is [(>= '0' and <= '9') or '-' or '+' or '.' or '−', ..]
                        || WordThenNumbers().IsMatch(line)
                    )
                )
                .TakeLast(2000),
        ];
        bool Most(Func<string, bool> test) => 2 * rows.Count(test) > rows.Length;
        if (Most(row => row.Contains(';')) || Most(row => row.Contains('|')))
        {
            Separator = Most(row => row.Contains(';')) ? ';' : '|';
            HasDecimalComma = Array.Exists(rows, row => row.Contains(','));
        }
        else if (
            Array.Exists(rows, row => row.Contains(',') && DecimalCommaRow().IsMatch(row))
            && Most(row => DecimalCommaRow().IsMatch(row))
        )
        {
            // A comma can be both decimal mark and separator only if the numbers stand in quotes.
            Separator = Most(row => row.Contains('"')) && !Most(row => row.Contains('\t')) ? ',' : ' ';
            HasDecimalComma = true;
        }
        else
        {
            Separator = Most(row => row.Contains(',')) ? ',' : ' ';
        }

        FindWordColumns(rows[(rows.Length / 2)..]);
    }

    /// <summary>What parts the cells. A space stands for any run of spaces and tabs.</summary>
    public char Separator { get; }

    public bool HasDecimalComma { get; }

    public List<int> WordColumns { get; } = [];

    public string Description =>
        (
            Separator switch
            {
                ';' => "semicolon",
                ',' => "comma",
                '|' => "bar",
                _ => "space",
            }
        )
        + "-separated text"
        + (HasDecimalComma ? " with decimal commas" : "");

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#' or '%' or '!', ..] or ['/', '/', ..] && !SpreadsheetError().IsMatch(line);

    public List<string> Cells(ReadOnlySpan<char> line)
    {
        var cells = new List<string>();
        for (bool more = !line.IsEmpty; more;)
        {
            more = Separator == ' ' ? line.Trim().ContainsAny(" \t") : line.Contains(Separator);
            cells.Add(NextCell(ref line).ToString());
        }

        return cells;
    }

    public ReadOnlySpan<char> NextCell(ref ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        int quoted = line is ['"', ..] ? line[1..].IndexOf('"') + 2 : 0;
        int end = Separator == ' ' ? line[quoted..].IndexOfAny(" \t") : line[quoted..].IndexOf(Separator);
        var cell = end < 0 ? line : line[..(quoted + end)];
        line = end < 0 ? [] : line[(quoted + end + 1)..];
        return cell.Trim().Trim('"').Trim();
    }

    // A column is one of words if it holds no number in any of these rows. Between spaces only a leading one is, since
    // what follows a word after the numbers, as in Evolver's "constraints 1", is no data.
    private void FindWordColumns(string[] rows)
    {
        List<string>[] cells = Array.ConvertAll(rows, row => Cells(row).FindAll(cell => cell.Length > 0));
        bool IsNumber(string cell) => NumberText.TryNumber(cell.Replace(',', '.'), out _);
        for (int column = 0; cells.Length >= 3 && column < Math.Min(cells[0].Count, 100); column++)
        {
            bool words = Array.TrueForAll(cells, row => column < row.Count && !IsNumber(row[column]));
            bool alike = Array.TrueForAll(cells, row => row.Count == cells[0].Count);
            if (words && alike && (Separator != ' ' || column < 2))
            {
                WordColumns.Add(column);
            }
        }
    }

    // A cell such as #DIV/0! or #N/A starts like a comment, but its row is data that has gone wrong.
    [GeneratedRegex(@"^#([A-Z/0]+[!?]|N/A|NV)\s*[,;\s]\s*[-+.\d#]")]
    private static partial Regex SpreadsheetError();

    // Two or more numbers with commas inside them, between spaces, tabs or quotes.
    [GeneratedRegex(
        @"^""?[-+−]?\d+(,\d+)?([eEdD][-+]?\d+)?""?((\s+|(?<=""),|,(?=""))""?[-+−]?\d+(,\d+)?([eEdD][-+]?\d+)?""?)+$"
    )]
    private static partial Regex DecimalCommaRow();

    [GeneratedRegex(@"^""?[^\d,;|][^,;|]{0,60}?[\s,;|]+""?[-+−]?[.\d]\S{0,40}[\s,;|]+""?[-+−]?[.\d]")]
    private static partial Regex WordThenNumbers();
}
