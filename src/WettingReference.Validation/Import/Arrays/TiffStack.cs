using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;

namespace WettingReference.Import.Arrays;

/// <summary>A TIFF image, or a stack of them with one page for each z. LibTiff undoes the compression.</summary>
/// <remarks>The values are the stored ones: a palette's indices, and not its colours. x is the column, and y the row from the top.</remarks>
internal static partial class TiffStack
{
    // LibTiff would print its complaints. A failed call is reported as a refusal instead.
    static TiffStack() => Tiff.SetErrorHandler(new Silence());

    /// <summary>Classic TIFF or BigTIFF, in either byte order.</summary>
    public static bool Recognises(byte[] bytes) =>
        bytes is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public static Dataset Read(byte[] bytes)
    {
        try
        {
            using Tiff tiff = Tiff.ClientOpen("stack", "r", new MemoryStream(bytes), new TiffStream())
                ?? throw new InvalidDataException("Its first page cannot be found.");
            return Read(tiff);
        }
        catch (Exception error)
            when (error
                    is IndexOutOfRangeException
                        or ArgumentException
                        or OverflowException
                        or NullReferenceException
                        or DivideByZeroException
                        or OutOfMemoryException
                        or InvalidCastException
            )
        {
            // The library trusts the offsets and counts that a file states.
            throw new InvalidDataException("Its pages cannot be decoded.", error);
        }
    }

    private static Dataset Read(Tiff tiff)
    {
        Page first = Page.Of(tiff);
        string description = tiff.GetField(TiffTag.IMAGEDESCRIPTION)?[0].ToString() ?? "";
        InputException.Unless(
            !SeveralChannelsOrTimes().IsMatch(description),
            $"It is a hyperstack of several channels or times. Save one channel of one time, with its pages marked as slices."
        );

        var pages = new List<byte[]>();
        do
        {
            // A thumbnail is no part of the stack.
            if ((Field(tiff, TiffTag.SUBFILETYPE) & (int)FileType.REDUCEDIMAGE) == 0)
            {
                InputException.Unless(
                    Page.Of(tiff) == first,
                    $"Its page {pages.Count + 1} differs from the first in size or in type. Save the stack with all pages alike."
                );
                Limits.Count((pages.Count + 1.0) * first.Width * first.Height, first.Type.Size);
                pages.Add(Decode(tiff, first));
            }
        } while (GoesOn(tiff));

        if (
            ImageCount().Match(description) is { Success: true } stated
            && stated.Groups[1].Value != Invariant($"{pages.Count}")
        )
        {
            throw new InvalidDataException(
                Invariant($"It states {stated.Groups[1].Value} images, and has {pages.Count} pages.")
            );
        }

        byte[] all = new byte[pages.Sum(page => page.Length)];
        foreach (var (k, page) in pages.Index())
        {
            page.CopyTo(all, k * page.Length);
        }

        int[] shape = pages.Count > 1 ? [pages.Count, first.Height, first.Width] : [first.Height, first.Width];
        return BareArray.Matrix(
            Invariant(
                $"a TIFF of {pages.Count} {(pages.Count == 1 ? "page" : "pages")} of {first.Width} × {first.Height}, with y the row from the top"
            ),
            shape,
            [new DataArray("", OnCells: false, () => first.Type.Decode(all))]
        );
    }

    // Moves to the next page, if the file states one.
    private static bool GoesOn(Tiff tiff)
    {
        bool isStated = !tiff.LastDirectory();
        return isStated && !tiff.ReadDirectory() ? throw new InvalidDataException("A page is missing.") : isStated;
    }

    private static int Field(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

    // One page's values, row by row. A page is stored in strips, which are tiles of its whole width, or in tiles.
    private static byte[] Decode(Tiff tiff, Page page)
    {
        bool isTiled = tiff.IsTiled();
        int wide = isTiled ? Field(tiff, TiffTag.TILEWIDTH) : page.Width;
        int high = isTiled ? Field(tiff, TiffTag.TILELENGTH) : Field(tiff, TiffTag.ROWSPERSTRIP);
        high = isTiled || (high > 0 && high < page.Height) ? high : page.Height;
        Limits.Count((double)wide * high, page.Type.Size);
        int size = page.Type.Size;
        int rowBytes = ((wide * page.Bits * page.Samples) + 7) / 8;
        var tile = new byte[rowBytes * high];
        var values = new byte[page.Width * page.Height * size];
        int across = ((page.Width - 1) / wide) + 1;
        for (int k = 0; k < across * (((page.Height - 1) / high) + 1); k++)
        {
            int left = k % across * wide;
            int top = k / across * high;
            int rows = Math.Min(high, page.Height - top);
            int read = isTiled ? tiff.ReadEncodedTile(k, tile, 0, -1) : tiff.ReadEncodedStrip(k, tile, 0, -1);
            if (read < rows * rowBytes)
            {
                throw new InvalidDataException("A page ends early.");
            }

            for (int row = 0; row < rows; row++)
            {
                int start = (((top + row) * page.Width) + left) * size;
                Unpack(
                    tile.AsSpan(row * rowBytes, rowBytes),
                    page,
                    values.AsSpan(start, Math.Min(wide, page.Width - left) * size)
                );
            }
        }

        return values;
    }

    // A grey image that was saved in colour has three equal samples for each pixel, and perhaps an opacity.
    private static void Unpack(ReadOnlySpan<byte> row, Page page, Span<byte> values)
    {
        int size = page.Type.Size;
        if (page is { Samples: 1, Bits: >= 8 })
        {
            row[..values.Length].CopyTo(values);
            return;
        }

        for (int pixel = 0; pixel < values.Length / size; pixel++)
        {
            if (page.Bits < 8)
            {
                int bit = pixel * page.Bits;
                values[pixel] = (byte)((row[bit / 8] >> (8 - page.Bits - (bit % 8))) & ((1 << page.Bits) - 1));
                continue;
            }

            ReadOnlySpan<byte> samples = row.Slice(pixel * page.Samples * size, page.Samples * size);
            if (page.Samples >= 3 && !samples[..(2 * size)].SequenceEqual(samples[size..(3 * size)]))
            {
                throw new InputException(
                    "It is a colour image. Save it with one grey value or label for each pixel. Photographs of drops are not measured."
                );
            }

            samples[..size].CopyTo(values[(pixel * size)..]);
        }
    }

    // ImageJ, tifffile and OME-TIFF describe their stacks in the first page's description.
    [GeneratedRegex(
        @"(?m)^(channels|frames)=([2-9]|\d\d)|""shape"": \[([2-9]|\d\d+), ([2-9]|\d\d+), \d+, \d\d|Size[CT]=""([2-9]|\d\d)",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex SeveralChannelsOrTimes();

    [GeneratedRegex(@"(?m)^images=(\d+)")]
    private static partial Regex ImageCount();

    private sealed record Page(int Width, int Height, int Bits, int Samples, NumberType Type)
    {
        public static Page Of(Tiff tiff)
        {
            int bits = Field(tiff, TiffTag.BITSPERSAMPLE);
            int samples = Field(tiff, TiffTag.SAMPLESPERPIXEL);
            var format = (SampleFormat)Field(tiff, TiffTag.SAMPLEFORMAT);
            var compression = (Compression)Field(tiff, TiffTag.COMPRESSION);
            InputException.Unless(
                tiff.IsCodecConfigured(compression) && compression is not (Compression.JPEG or Compression.OJPEG),
                $"Its compression, {compression}, is lossy or not read. Save it with LZW, Deflate or none."
            );
            bool isReal =
                format is SampleFormat.UINT or SampleFormat.INT || (format == SampleFormat.IEEEFP && bits >= 16);
            InputException.Unless(
                isReal && (bits is 8 or 16 or 32 or 64 || (bits is 1 or 2 or 4 && samples == 1)),
                $"Its pixels are {samples} × {bits} bits of the kind {format}, which is not read. Save it as 8 or 16 bits of grey."
            );
            InputException.Unless(
                samples == 1 || (samples <= 4 && Field(tiff, TiffTag.PLANARCONFIG) == (int)PlanarConfig.CONTIG),
                $"Its pixels have {samples} samples, stored apart or too many for a colour. Save it as grey pages."
            );
            InputException.Unless(
                Field(tiff, TiffTag.IMAGEDEPTH) <= 1 && Field(tiff, TiffTag.ORIENTATION) == (int)Orientation.TOPLEFT,
                $"Its pages are volumes, or are marked as turned or mirrored. Save it as plain pages."
            );
            int width = Field(tiff, TiffTag.IMAGEWIDTH);
            int height = Field(tiff, TiffTag.IMAGELENGTH);
            InputException.Unless(width > 0 && height > 0, $"A page of it is empty. Write it again.");
            char kind = format == SampleFormat.INT ? 'i' : 'u';
            var type = new NumberType(format == SampleFormat.IEEEFP ? 'f' : kind, Math.Max(1, bits / 8));
            return new Page(width, height, bits, samples, type);
        }
    }

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
