using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WettingReference.Shapes;

namespace WettingReference.Import;

/// <summary>How a binary file stores each number.</summary>
/// <param name="Kind">As NumPy has it: 'f' for floating point, 'i' for signed and 'u' for unsigned integers.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct NumberType(char Kind, int Size, bool IsBigEndian = false)
{
    /// <summary>The type that NumPy's name or VTK's stands for, such as uint8, Float32 or unsigned_char. Null for any other.</summary>
    public static NumberType? Named(string name) =>
        name.ToLowerInvariant().Replace("vtktype", "", StringComparison.Ordinal) switch
        {
            "float16" => new('f', 2),
            "float32" or "float" => new('f', 4),
            "float64" or "double" => new('f', 8),
            "int8" or "char" or "signed_char" => new('i', 1),
            "int16" or "short" => new('i', 2),
            "int32" or "int" or "vtkidtype" => new('i', 4),
            "int64" or "long" => new('i', 8),
            "uint8" or "unsigned_char" or "bool" => new('u', 1),
            "uint16" or "unsigned_short" => new('u', 2),
            "uint32" or "unsigned_int" => new('u', 4),
            "uint64" or "unsigned_long" => new('u', 8),
            _ => null,
        };

    public double[] Decode(ReadOnlyMemory<byte> bytes)
    {
        // A list of points has three numbers for each.
        Limits.Count(bytes.Length / Size / (Size == 1 ? 1 : 3), Size);
        if (IsBigEndian && Size > 1)
        {
            byte[] swapped = bytes.ToArray();
            for (int start = 0; start + Size <= swapped.Length; start += Size)
            {
                swapped.AsSpan(start, Size).Reverse();
            }

            bytes = swapped;
        }

        return (Kind, Size) switch
        {
            ('f', 8) => Widen<double>(bytes),
            ('f', 4) => Widen<float>(bytes),
            ('f', 2) => Widen<Half>(bytes),
            ('i', 8) => Widen<long>(bytes),
            ('i', 4) => Widen<int>(bytes),
            ('i', 2) => Widen<short>(bytes),
            ('i', 1) => Widen<sbyte>(bytes),
            (_, 8) => Widen<ulong>(bytes),
            (_, 4) => Widen<uint>(bytes),
            (_, 2) => Widen<ushort>(bytes),
            _ => Widen<byte>(bytes),
        };
    }

    private static double[] Widen<T>(ReadOnlyMemory<byte> bytes)
        where T : struct, INumberBase<T>
    {
        double[] values = GC.AllocateUninitializedArray<double>(MemoryMarshal.Cast<byte, T>(bytes.Span).Length);
        Chunks.InParallel(
            values.Length,
            (from, to) => Widen(MemoryMarshal.Cast<byte, T>(bytes.Span)[from..to], values.AsSpan(from..to))
        );
        return values;
    }

    // It runs once over millions of values, so it is compiled in full at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<T> items, Span<double> values)
        where T : struct, INumberBase<T>
    {
        for (int k = 0; k < items.Length; k++)
        {
            values[k] = double.CreateTruncating(items[k]);
        }
    }
}
