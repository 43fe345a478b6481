using System.Text;
using WettingReference.Shapes;

namespace WettingReference.Import;

/// <summary>The one place where users' files are opened and decoded.</summary>
internal static class InputFile
{
    public const long MaxBytes = 256L << 20;

    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    public static byte[] Bytes(string path, long limit = MaxBytes)
    {
        InputException.Unless(!Directory.Exists(path), $"{path} is a folder. Name a file in it.");
        InputException.Unless(File.Exists(path), $"There is no file {path}. Check the name and the folder.");
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

            // A pipe or a device tells no length, so there the limit is kept while reading.
            long length = file.CanSeek ? file.Length : 0;
            if (length == 0)
            {
                return Drain(file, limit, path);
            }

            RefusePast(limit, length, path);
            byte[] bytes = new byte[length];
            var handle = file.SafeFileHandle;
            Chunks.InParallel(bytes.Length, (from, to) =>
            {
                // A file that shrinks while it is read ends in zeros, which its reader refuses.
                for (int count = 1; from < to && count > 0; from += count)
                {
                    count = RandomAccess.Read(handle, bytes.AsSpan(from..to), from);
                }
            });
            return bytes;
        }
        catch (Exception error) when (error.GetBaseException() is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {error.Message}");
        }
    }

    /// <summary>All of a stream whose length is not known, or not to be trusted.</summary>
    public static byte[] Drain(Stream stream, long limit, string name)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            RefusePast(limit, bytes.Length + count, name);
            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }

    /// <summary>The text, with \n for every line end. It may be UTF-8, UTF-16 or UTF-32, or else is taken as Latin-1.</summary>
    public static string Text(byte[] bytes, string name)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? StrictUtf8 : Encoding.Latin1,
        };
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        InputException.Unless(
            !text.Contains('\0')
                && !text.Contains('\x01')
                && bytes is not ([0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..]),
            $"{name} is not text, nor a binary format that is read. If it is raw voxels, give --shape and --type. Otherwise read it in Python, and pass the array to wetting_reference.measure."
        );

        return Folded(text, keepQuoted: true)
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }

    /// <summary>
    /// Word processors write no-break spaces, and East Asian keyboards the full-width forms of ASCII. These become plain
    /// ASCII; but not between quotes if those may hold a file's name, which must stay as it is.
    /// </summary>
    public static string Folded(string text, bool keepQuoted)
    {
        if (!text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E') && !text.Contains('\u00A0'))
        {
            return text;
        }

        char[] letters = text.ToCharArray();
        char openQuote = '\0';
        for (int k = 0; k < letters.Length; k++)
        {
            char letter = letters[k];
            if (openQuote != '\0')
            {
                openQuote = letter == openQuote || letter == '\n' ? '\0' : openQuote;
            }
            else if (keepQuoted && letter is '"' or '\'')
            {
                openQuote = letter;
            }
            else if (letter is '\u00A0' or (>= '\uFF01' and <= '\uFF5E'))
            {
                letters[k] = letter == '\u00A0' ? ' ' : (char)(letter - 0xFEE0);
            }
        }

        return new string(letters);
    }

    private static void RefusePast(long limit, long length, string name)
    {
        if (length > limit)
        {
            throw InputException.Because(
                $"{name} is larger than the limit of {limit >> 20} MiB for such a file. Check that it is the right one, or thin it."
            );
        }
    }
}
