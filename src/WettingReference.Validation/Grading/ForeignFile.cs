using WettingReference.Grading;
using WettingReference.Import;
using WettingReference.Import.Arrays;
using WettingReference.Import.Text;
using WettingReference.Measuring;

namespace WettingReference;

/// <summary>Reads the files that other codes write, recognising the format from the contents.</summary>
public static class ForeignFile
{
    /// <summary>Reads one file, an OpenFOAM case or a collection. Of several frames it gives the last.</summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The case that was solved.</param>
    /// <param name="options">How to read the file.</param>
    /// <param name="spacing">The file's cell size, if it is known. It tells a matrix of nodes from one of cells.</param>
    /// <exception cref="InputException">The file cannot be read, or holds no interface.</exception>
    public static Specimen Read(string path, Case problem, CheckOptions options, double? spacing = null)
    {
        options.Validate(problem, options.Spacings?.Count ?? 0);
        return new Placement(problem, options).Read(new Source(path), spacing);
    }

    /// <summary>Reads a matrix from a .npy file or from text. The last index runs fastest.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no matrix.</exception>
    public static (double[] Values, int[] Shape) ReadMatrix(string path)
    {
        byte[] bytes = InputFile.Bytes(path);
        if (Npy.Recognises(bytes))
        {
            return Npy.Read(bytes, path);
        }

        var table = new NumberTable(InputFile.Text(bytes, path), path);
        return (table.ToArray(), [table.Rows, table.Width]);
    }
}
