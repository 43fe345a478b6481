using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace WettingReference.Import.Arrays;

/// <summary>The numeric datasets of an HDF5 file, through PureHDF. MATLAB 7.3 and netCDF-4 files are such files too.</summary>
/// <remarks>
/// HDF5 can keep data in other files, by a link, by external storage or as a virtual dataset. PureHDF would open whatever
/// path is named there, outside our limits, so all three are refused.
/// </remarks>
internal sealed class Hdf5
{
    private const int MostObjects = 20_000;

    private readonly NativeFile file;

    public Hdf5(byte[] bytes)
    {
        InputException.Unless(
            !HasExternalLink(bytes),
            $"It links to other HDF5 files. Name the file that holds the data."
        );
        file = Translated(() => H5File.Open(new MemoryStream(bytes)));
    }

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The signature stands at the start, or after a block of 512 bytes such as MATLAB writes.</summary>
    public static bool Recognises(byte[] bytes) =>
        bytes.AsSpan().StartsWith(Signature) || (bytes.Length > 512 && bytes.AsSpan(512).StartsWith(Signature));

    public List<NamedArray> Arrays() =>
        Translated(() =>
        {
            var arrays = new List<NamedArray>();
            var groups = new Queue<(string Path, IH5Group Group)>([("", file)]);
            for (int seen = 0; groups.TryDequeue(out var next);)
            {
                foreach (IH5Object child in next.Group.Children())
                {
                    // Links may lead in a circle.
                    InputException.Unless(
                        ++seen < MostObjects,
                        $"It holds over {MostObjects} groups and datasets. Save the wanted one alone."
                    );
                    if (child is IH5Group group && next.Path.Count('/') < 8)
                    {
                        groups.Enqueue(($"{next.Path}{child.Name}/", group));
                    }
                    else if (child is IH5Dataset dataset && IsNumeric(dataset))
                    {
                        int[] shape =
                        [
                            .. dataset.Space.Dimensions.Select(int.CreateSaturating).Where(length => length != 1),
                        ];
                        arrays.Add(
                            new NamedArray(next.Path + child.Name, shape, () => Translated(() => Values(dataset)))
                        );
                    }
                }
            }

            return arrays;
        });

    public double[] Read(string path) =>
        Translated(() =>
        {
            InputException.Unless(
                file.LinkExists(path),
                $"Its HDF5 file has no dataset '{InputException.Excerpt(path)}'."
            );
            return Values(file.Dataset(path));
        });

    private static bool IsNumeric(IH5Dataset dataset) =>
        dataset.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint or H5DataTypeClass.Enumerated
        && dataset.Type.Size is 1 or 2 or 4 or 8;

    private static double[] Values(IH5Dataset dataset)
    {
        // PureHDF does not publish whether a dataset has external storage. A test fails if this name changes.
        object? external = typeof(NativeDataset)
            .GetProperty("InternalExternalFileList", BindingFlags.Instance | BindingFlags.NonPublic)!
            .GetValue(dataset);
        InputException.Unless(
            external is null && dataset.Layout.Class != H5DataLayoutClass.VirtualStorage && IsNumeric(dataset),
            $"The dataset '{InputException.Excerpt(dataset.Name)}' is no array of numbers, or lies in other files. Save it as a plain dataset."
        );
        double Product(ulong[] lengths) => lengths.Aggregate(1.0, (product, length) => product * length);
        double count = Product(dataset.Space.Dimensions);
        double chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? Product(dataset.Layout.Chunks) : 0;
        Limits.Count(Math.Max(count, chunk), dataset.Type.Size);
        IH5DataType type = dataset.Type;
        char kind = type.Class == H5DataTypeClass.FloatingPoint ? 'f' : 'i';
        kind = type.Class == H5DataTypeClass.FixedPoint && !type.FixedPoint.IsSigned ? 'u' : kind;
        return new NumberType(kind, type.Size).Decode(dataset.Read<byte[]>());
    }

    // A link message is: version 1, flags with bit 3 set, type 64 for an external link, a creation order (bit 2) and a
    // character set (bit 4) if flagged, the name after its length, and after its own length the target: a byte of flags,
    // a file and a path, both ended by a zero.
    private static bool HasExternalLink(ReadOnlySpan<byte> bytes)
    {
        for (int at = 2; bytes[at..].IndexOf((byte)64) is >= 0 and var step; at++)
        {
            at += step;
            int flags = bytes[at - 1];
            int start = at + 1 + ((flags & 4) * 2) + ((flags >> 4) & 1);
            if (bytes[at - 2] != 1 || (flags & 0xEA) != 8 || start + 2 >= bytes.Length)
            {
                continue;
            }

            int nameLength = bytes[start] + ((flags & 1) * 256 * bytes[start + 1]);
            int target = start + 1 + (flags & 1) + nameLength + 2;
            int length = target < bytes.Length ? BitConverter.ToUInt16(bytes[(target - 2)..]) : 0;
            if (
                length >= 5
                && target + length <= bytes.Length
                && bytes.Slice(target, length) is [0, not 0, .. var middle, not 0, 0]
                && middle.Count((byte)0) == 1
            )
            {
                return true;
            }
        }

        return false;
    }

    // PureHDF reports a damaged file, or a feature that it lacks, by exceptions of many kinds.
    private static T Translated<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(
                $"It is HDF5, but damaged or written in a way that is not read, such as big-endian or with LZF ({InputException.Excerpt(error.GetBaseException().Message)}). "
                    + "In Python:\n    import h5py, wetting_reference as wr\n    print(wr.measure(h5py.File('FILE')['NAME'][...]))"
            );
        }
    }
}
