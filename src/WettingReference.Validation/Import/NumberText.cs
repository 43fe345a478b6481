using System.Globalization;
using System.Text.RegularExpressions;

namespace WettingReference.Import;

/// <summary>One number, in the spellings that people and programs use.</summary>
internal static partial class NumberText
{
    /// <summary>Reads a number, with Fortran's 1.0D-3 and 1.0-103 and a typeset minus. NaN and infinity count as numbers.</summary>
    public static bool TryNumber(ReadOnlySpan<char> word, out double value)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        value = double.NaN;
        return word.Length < 64
            && (
                NotFinite().IsMatch(word)
                || double.TryParse(
                    FortranExponent().Replace(word.ToString().Replace('−', '-'), "e"),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out value
                )
            );
    }

    /// <summary>Reads a number as it is typed on a command line, where it may be a fraction such as 1/64.</summary>
    public static bool TryFraction(string text, out double value)
    {
        string[] parts = text.Split('/');
        double under = 1;
        bool read =
            TryNumber(parts[0], out value)
            && (parts.Length == 1 || (parts.Length == 2 && TryNumber(parts[1], out under)));
        value /= under;
        return read;
    }

    [GeneratedRegex(@"(?<=[\d.])([dD](?=[-+]?\d+$)|(?<=\.\d+)(?=[-+]\d{3}$))")]
    private static partial Regex FortranExponent();

    [GeneratedRegex(@"^[-+]?(nan(\(\w*\))?|inf|1\.#\w+|#n/a|#num!|#div/0!|na)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();
}
