using System.Buffers;
using System.Buffers.Text;
using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using K4os.Compression.LZ4;

namespace WettingReference.Import.Vtk;

/// <summary>Decodes the arrays of a VTK XML file: text, base64, or appended after the XML; plain, zlib or LZ4.</summary>
/// <remarks>
/// A plain binary array is its number of bytes, and then those. A compressed one starts with the number of blocks, the
/// size of a block, the size of the last if that is shorter, and each block's packed size.
/// </remarks>
internal sealed class VtkXmlArrays
{
    private readonly ReadOnlyMemory<byte> appended;
    private readonly bool appendedIsRaw;
    private readonly NumberType header;
    private readonly string compressor;

    public VtkXmlArrays(byte[] bytes)
    {
        // Appended data are no XML. They follow an underscore, so the XML is closed there and read alone.
        int tag = bytes.AsSpan().IndexOf("<AppendedData"u8);
        int tagLength = tag < 0 ? -1 : bytes.AsSpan(tag).IndexOf((byte)'_');
        if (tagLength >= 0)
        {
            appendedIsRaw = bytes.AsSpan(tag, tagLength).IndexOf("raw"u8) >= 0;
            appended = bytes.AsMemory(tag + tagLength + 1);
            bytes = [.. bytes.AsSpan(0, tag), .. "</VTKFile>"u8];
        }

        Root = XmlText.Parse(bytes);
        compressor = (string?)Root.Attribute("compressor") ?? "";
        header = new NumberType(
            'u',
            (string?)Root.Attribute("header_type") == "UInt64" ? 8 : 4,
            (string?)Root.Attribute("byte_order") == "BigEndian"
        );
    }

    public XElement Root { get; }

    public double[] Read(XElement array)
    {
        string text = string.Concat(array.Nodes().OfType<XText>().Select(node => node.Value));
        string format = ((string?)array.Attribute("format") ?? "ascii").ToLowerInvariant();
        if (format == "ascii")
        {
            return Scanner.NumbersIn(text);
        }

        NumberType type = NumberType.Named((string?)array.Attribute("type") ?? "") ?? throw Damaged();
        ReadOnlyMemory<byte> stored =
            format == "appended" ? Appended(array) : FromBase64(Encoding.ASCII.GetBytes(text));

        // OpenFOAM 1912 overstates the length of some arrays. One that is really too short is refused where it is used.
        ReadOnlyMemory<byte> plain =
            compressor.Length > 0
                ? Unpack(stored)
                : Part(stored, header.Size, Math.Min(Header(stored, 0), stored.Length - header.Size));
        return (type with { IsBigEndian = header.IsBigEndian }).Decode(plain);
    }

    private static InputException Damaged() => new("An array is cut short or damaged. Write the file again.");

    private static ReadOnlyMemory<byte> Part(ReadOnlyMemory<byte> bytes, double start, double length) =>
        start >= 0 && length >= 0 && start + length <= bytes.Length
            ? bytes.Slice((int)start, (int)length)
            : throw Damaged();

    // The header may be encoded by itself, so padding can stand in the middle. Each padded stretch is decoded alone.
    private static ReadOnlyMemory<byte> FromBase64(ReadOnlySpan<byte> text)
    {
        var bytes = new byte[(text.Length / 4 * 3) + 3];
        int count = 0;
        while (!text.IsEmpty)
        {
            int end = text.IndexOf((byte)'=') is >= 0 and var padding ? padding + 1 : text.Length;
            end += end < text.Length && text[end] == '=' ? 1 : 0;
            if (Base64.DecodeFromUtf8(text[..end], bytes.AsSpan(count), out _, out int written) != OperationStatus.Done)
            {
                throw Damaged();
            }

            count += written;
            text = text[end..].TrimStart(" \t\r\n"u8);
        }

        return bytes.AsMemory(0, count);
    }

    private ReadOnlyMemory<byte> Appended(XElement array)
    {
        double start = array.Numbers("offset") is [var offset] ? offset : -1;
        ReadOnlyMemory<byte> rest = Part(appended, start, appended.Length - start);
        if (appendedIsRaw)
        {
            return rest;
        }

        // It ends where the next array starts, or at the closing tag.
        double length = Root.Descendants()
            .Select(other => other.Numbers("offset") is [var next] ? next - start : 0)
            .Where(distance => distance > 0)
            .Append(rest.Span.IndexOf((byte)'<') is >= 0 and var closing ? closing : rest.Length)
            .Min();
        return FromBase64(rest.Span[..(int)length]);
    }

    private double Header(ReadOnlyMemory<byte> stored, double index) =>
        header.Decode(Part(stored, index * header.Size, header.Size))[0];

    private byte[] Unpack(ReadOnlyMemory<byte> stored)
    {
        InputException.Unless(
            compressor is "vtkZLibDataCompressor" or "vtkLZ4DataCompressor",
            $"It is packed by {InputException.Excerpt(compressor)}, which is not read. Write it with zlib or LZ4."
        );
        double blocks = Header(stored, 0);
        double blockSize = Header(stored, 1);
        double lastSize = Header(stored, 2) > 0 ? Header(stored, 2) : blockSize;
        double total = blocks == 0 ? 0 : ((blocks - 1) * blockSize) + lastSize;
        InputException.Unless(
            total <= InputFile.MaxBytes,
            $"Unpacked, one of its arrays is past the limit of {InputFile.MaxBytes >> 20} MiB. Give a coarser field, or the part round the drop."
        );
        var plain = new byte[(int)total];
        double start = (3 + blocks) * header.Size;
        for (int block = 0; block < blocks; block++)
        {
            ReadOnlyMemory<byte> packed = Part(stored, start, Header(stored, 3 + block));
            Span<byte> target = plain.AsSpan(
                (int)(block * blockSize),
                (int)(block == blocks - 1 ? lastSize : blockSize)
            );
            if (compressor == "vtkZLibDataCompressor")
            {
                using var stream = new ZLibStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
                stream.ReadExactly(target);
            }
            else if (LZ4Codec.Decode(packed.Span, target) != target.Length)
            {
                throw Damaged();
            }

            start += packed.Length;
        }

        return plain;
    }
}
