using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference;

/// <summary>NumPy's .npy format: a magic string, a header that is a Python dictionary, and the raw values.</summary>
internal static partial class Npy
{
    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Recognises(byte[] bytes) => bytes.AsSpan().StartsWith(Magic);

    /// <summary>The shape of a field as NumPy has it, the height first.</summary>
    public static int[] ShapeOf(Field field) => [.. Enumerable.Reverse(field.Grid.Cells).Select(cells => cells + 1)];

    public static void Write(Stream stream, Field field)
    {
        // The header is padded so that the values start at a multiple of 64 bytes.
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({string.Join(", ", ShapeOf(field))}), }}";
        header = header.PadRight((((header.Length + 11 + 63) / 64) * 64) - 11) + "\n";
        stream.Write([
            .. Magic,
            1,
            0,
            (byte)header.Length,
            (byte)(header.Length >> 8),
            .. Encoding.ASCII.GetBytes(header),
        ]);
        stream.Write(MemoryMarshal.AsBytes(field.Values));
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
        int[] shape =
        [
            .. shapeEntry.Groups[1].Captures.Select(axis => int.Parse(axis.Value, CultureInfo.InvariantCulture)),
        ];
        var (kind, size) = (type.Groups[2].Value, type.Groups[2].Value[1] - '0');
        double count = shape.Aggregate(1.0, (product, axis) => product * axis);
        InputException.Unless(
            count * size == bytes.Length - start - length,
            $"{name} is cut short or damaged: its header promises {count} values. Write it again."
        );
        InputException.Unless(
            count <= 1.1 * Grid.MaxCells,
            $"{name} has {count} values, past the limit of {Grid.MaxCells} cells. Give a coarser field, or its interface."
        );

        // In Fortran's order the first index runs fastest.
        bool transposed = header.Contains("True", StringComparison.Ordinal),
            swapped = type.Groups[1].Value == ">";
        var values = new double[(int)count];
        Span<byte> item = stackalloc byte[size];
        for (int index = 0; index < values.Length; index++)
        {
            bytes.AsSpan(start + (int)length + (index * size), size).CopyTo(item);
            item[..(swapped ? size : 0)].Reverse();
            values[transposed ? Transposed(index, shape) : index] = Value(kind, item);
        }

        // An axis of length one, as a code that is always 3D writes for a plane, says nothing.
        return (values, [.. shape.Where(axis => axis != 1)]);
    }

    private static int Transposed(int index, int[] shape)
    {
        int place = 0;
        foreach (int axis in shape)
        {
            (place, index) = ((place * axis) + (index % axis), index / axis);
        }

        return place;
    }

    private static double Value(string kind, ReadOnlySpan<byte> item) =>
        kind switch
        {
            "f8" => BitConverter.ToDouble(item),
            "f4" => BitConverter.ToSingle(item),
            "f2" => (double)BitConverter.ToHalf(item),
            "i8" => BitConverter.ToInt64(item),
            "i4" => BitConverter.ToInt32(item),
            "i2" => BitConverter.ToInt16(item),
            "u8" => BitConverter.ToUInt64(item),
            "u4" => BitConverter.ToUInt32(item),
            "u2" => BitConverter.ToUInt16(item),
            "i1" => (sbyte)item[0],
            _ => item[0],
        };

    [GeneratedRegex(@"'descr':\s*'([<>|=])(f[248]|i[1248]|u[1248]|b1)'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'shape':\s*\((?:([0-9]{1,9})L?(?:,\s*|(?=\)))){1,8}\)")]
    private static partial Regex ShapeEntry();
}
