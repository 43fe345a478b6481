namespace WettingReference.Import.Arrays;

/// <summary>A file of values and nothing else, little-endian, whose shape and type the user states.</summary>
internal static class RawVoxels
{
    public static bool Fits(byte[] bytes, ReadingOptions options) =>
        bytes.Length == (long)Limits.Count(options.Shape!, TypeOf(options).Size) * TypeOf(options).Size;

    public static Dataset Read(byte[] bytes, ReadingOptions options)
    {
        string size = string.Join(" × ", options.Shape!);
        NumberType type = TypeOf(options);
        InputException.Unless(
            Fits(bytes, options),
            $"It has {bytes.Length} bytes, but {size} values of {options.Type ?? "uint8"} take {(long)Limits.Count(options.Shape!, TypeOf(options).Size) * type.Size}. Check --shape and --type."
        );
        return BareArray.Matrix(
            $"raw voxels, {size} with x running fastest",
            [.. options.Shape!.Reverse()],
            [new DataArray("", OnCells: false, () => type.Decode(bytes))]
        );
    }

    private static NumberType TypeOf(ReadingOptions options) => NumberType.Named(options.Type ?? "uint8")!.Value;
}
