using System.Text;

namespace WettingReference;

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
            // A pipe or a device tells no length, so the limit is also kept while reading.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            long length = file.CanSeek ? file.Length : 0;
            using var bytes = new MemoryStream(length <= limit ? (int)length : 0);
            var buffer = new byte[1 << 16];
            for (int count; Math.Max(length, bytes.Length) <= limit && (count = file.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, count);
            }

            InputException.Unless(
                Math.Max(length, bytes.Length) <= limit,
                $"{path} is larger than the limit of {limit >> 20} MiB for such a file. Check that it is the right one, or thin it."
            );
            return bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {error.Message}");
        }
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
            !text.Contains('\0') && bytes is not ([0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..]),
            $"{name} is not text, nor a binary format that is read. Unpack it, or export it as CSV, .npy, legacy VTK or STL."
        );

        // Word processors write no-break spaces, and East Asian keyboards the full-width forms of ASCII.
        if (text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E') || text.Contains('\u00A0'))
        {
            text = string.Concat(
                text.Select(letter =>
                    letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0)
                    : letter == '\u00A0' ? ' '
                    : letter
                )
            );
        }

        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }

    /// <summary>A piece of a user's file, short and printable, for a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text) =>
        string.Concat(
            text[..Math.Min(text.Length, 40)].ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter)
        ) + (text.Length > 40 ? "…" : "");
}
