using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference.Import.Arrays;

/// <summary>NumPy's .npy format: a magic string, a header that is a Python dictionary, and the raw values.</summary>
internal static partial class Npy
{
    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Recognises(byte[] bytes) => bytes.AsSpan().StartsWith(Magic);

    /// <summary>The shape of a field as NumPy has it, the height first.</summary>
    public static int[] ShapeOf(Field field) => [.. Enumerable.Reverse(field.Grid.Cells).Select(cells => cells + 1)];

    public static void Write(Stream stream, Field field) => Write(stream, field.Values, ShapeOf(field));

    public static void Write(Stream stream, ReadOnlySpan<double> values, int[] shape)
    {
        // The header is padded so that the values start at a multiple of 64 bytes.
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({string.Join(", ", shape)}), }}";
        header = header.PadRight((((header.Length + 11 + 63) / 64) * 64) - 11) + "\n";
        stream.Write([
            .. Magic,
            1,
            0,
            (byte)header.Length,
            (byte)(header.Length >> 8),
            .. Encoding.ASCII.GetBytes(header),
        ]);
        stream.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>The values with the last index running fastest, whichever order and real type the file has.</summary>
    public static (double[] Values, int[] Shape) Read(byte[] bytes, string name)
    {
        InputException.Unless(
            Recognises(bytes) && bytes.Length >= 12,
            $"{name} is not a .npy file. Write it with numpy.save."
        );
        var (start, length) =
            bytes[6] == 1 ? (10, BitConverter.ToUInt16(bytes, 8)) : (12, BitConverter.ToUInt32(bytes, 8));
        string header =
            length < 65_536 && start + length <= bytes.Length
                ? Encoding.Latin1.GetString(bytes, start, (int)length)
                : "";
        Match type = TypeEntry().Match(header),
            shapeEntry = ShapeEntry().Match(header);
        InputException.Unless(
            type.Success && shapeEntry.Success,
            $"{name} is damaged, or holds no plain array of real numbers. Save it with numpy.save(path, numpy.asarray(a, float))."
        );
        int[] shape = Lengths(shapeEntry);
        string code = type.Groups[2].Value;
        var number = new NumberType(code[0], code[1] - '0', IsBigEndian: type.Groups[1].Value == ">");
        double count = shape.Aggregate(1.0, (product, axis) => product * axis);
        InputException.Unless(
            count * number.Size == bytes.Length - start - length,
            $"{name} is cut short or damaged: its header promises {count} values. Write it again."
        );
        InputException.Unless(
            count <= (number.Size == 1 ? Limits.Voxels : Limits.Values),
            $"{name} has {count} values, past the limit of {Grid.MaxCells} cells, or 512³ of 8 bits. Give a coarser field, or its interface."
        );
        double[] values = number.Decode(bytes.AsMemory(start + (int)length));
        if (header.Contains("True", StringComparison.Ordinal))
        {
            values = FromFortranOrder(values, shape);
        }

        return (values, shape);
    }

    /// <summary>The shape that the start of a file states, or null if it holds no array of real numbers.</summary>
    public static int[]? ShapeIn(byte[] start)
    {
        string header = Encoding.Latin1.GetString(start);
        return TypeEntry().IsMatch(header) && ShapeEntry().Match(header) is { Success: true } shape
            ? Lengths(shape)
            : null;
    }

    /// <summary>The values with the last index running fastest, from those with the first running fastest.</summary>
    public static double[] FromFortranOrder(double[] stored, int[] shape)
    {
        var values = new double[stored.Length];
        for (int index = 0; index < stored.Length; index++)
        {
            int place = 0;
            int rest = index;
            foreach (int length in shape)
            {
                place = (place * length) + (rest % length);
                rest /= length;
            }

            values[place] = stored[index];
        }

        return values;
    }

    // An axis of length one, as a code that is always 3D writes for a plane, says nothing.
    private static int[] Lengths(Match shape) =>
        [
            .. shape
                .Groups[1]
                .Captures.Select(axis => int.Parse(axis.Value, CultureInfo.InvariantCulture))
                .Where(length => length != 1),
        ];

    [GeneratedRegex(@"'descr':\s*'([<>|=])(f[248]|i[1248]|u[1248]|b1)'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'shape':\s*\((?:([0-9]{1,9})L?(?:,\s*|(?=\)))){0,8}\)")]
    private static partial Regex ShapeEntry();
}
