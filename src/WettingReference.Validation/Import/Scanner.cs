using System.Globalization;
using System.Text;

namespace WettingReference.Import;

/// <summary>Reads words, numbers and binary blocks in turn, from a file that may mix text and binary data.</summary>
/// <param name="bytes">The file.</param>
/// <param name="blanks">Characters that part words as a space does.</param>
internal sealed class Scanner(byte[] bytes, string blanks = "")
{
    public int Position { get; set; }

    /// <summary>The next character that is no blank, which is left unread; or 0 at the end.</summary>
    public char Next
    {
        get
        {
            while (Position < bytes.Length && IsBlank(bytes[Position]))
            {
                Position++;
            }

            return Position < bytes.Length ? (char)bytes[Position] : '\0';
        }
    }

    public ReadOnlySpan<byte> Rest => bytes.AsSpan(Position);

    /// <summary>All the numbers of a text.</summary>
    public static double[] NumbersIn(string text)
    {
        var scanner = new Scanner(Encoding.UTF8.GetBytes(text));
        var values = new List<double>();
        while (scanner.Next != '\0')
        {
            if (values.Count > 2 * Limits.Values)
            {
                Limits.Count(values.Count);
            }

            values.Add(scanner.Number());
        }

        return [.. values];
    }

    /// <summary>The next word, or "" at the end.</summary>
    public string Word() => Encoding.Latin1.GetString(Token());

    /// <summary>Reads the next word only if it is this one, in any letter case.</summary>
    public bool Takes(string word)
    {
        int start = Position;
        if (Word().Equals(word, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        Position = start;
        return false;
    }

    /// <summary>The rest of this line.</summary>
    public string Line()
    {
        int length = Rest.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : Rest.Length;
        string line = Encoding.Latin1.GetString(Rest[..Math.Min(length, 10_000)]).Trim();
        Position += length;
        return line;
    }

    public double Number()
    {
        ReadOnlySpan<byte> token = Token();
        if (
            double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || NumberText.TryNumber(Encoding.Latin1.GetString(token), out value)
        )
        {
            return value;
        }

        throw Damaged($"a number is missing");
    }

    public int Count() =>
        int.TryParse(Token(), CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : throw Damaged($"a count is missing");

    /// <summary>So many numbers, as text.</summary>
    public double[] Numbers(long count)
    {
        Require(count, bytesEach: 1);
        Limits.Count(count / 3);
        var values = new double[count];
        for (int k = 0; k < count; k++)
        {
            values[k] = Number();
        }

        return values;
    }

    /// <summary>Steps over so many binary numbers, and returns what decodes them.</summary>
    public Func<double[]> Block(long count, NumberType type)
    {
        Require(count, type.Size);
        int start = Position;
        Position += (int)count * type.Size;
        return () => type.Decode(bytes.AsMemory(start, (int)count * type.Size));
    }

    public InputException Damaged(FormattableString cause) =>
        InputException.Because(
            $"Line {bytes.AsSpan(0, Position).Count((byte)'\n') + 1}: {Invariant(cause)}. The file is cut short or damaged; write it again."
        );

    private void Require(long count, int bytesEach)
    {
        if (count < 0 || count > (bytes.Length - Position) / bytesEach)
        {
            throw Damaged($"it ends before the {count} values that it promises");
        }
    }

    private ReadOnlySpan<byte> Token()
    {
        _ = Next;
        int start = Position;
        while (Position < bytes.Length && !IsBlank(bytes[Position]))
        {
            Position++;
        }

        return bytes.AsSpan(start, Position - start);
    }

    private bool IsBlank(byte letter) => letter <= ' ' || (blanks.Length > 0 && blanks.Contains((char)letter));
}
