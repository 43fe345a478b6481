namespace WettingReference.Reports;

/// <summary>Files' names for a table or a legend: of each path, the part that tells it from the others.</summary>
internal static class ShortNames
{
    private const int LongestWhole = 36;

    // So many letters stay on each side of what differs, to show where in the name that is.
    private const int Context = 8;

    /// <summary>The short name of each path. Paths that differ keep names that differ.</summary>
    public static Dictionary<string, string> Of(IEnumerable<string> paths)
    {
        string[] distinct = [.. paths.Distinct()];
        string[] names = Ends(distinct);
        if (names.Length > 1 && names.Any(name => name.Length > LongestWhole))
        {
            names = WithoutWhatAllShare(names);
        }

        return distinct.Zip(names).ToDictionary();
    }

    // The last part of each path, with as many of its folders as it takes to make all different.
    private static string[] Ends(string[] paths)
    {
        string[][] split = Array.ConvertAll(paths, path => path.TrimEnd('/', '\\').Split('/', '\\'));
        for (int count = 1; split.Any(parts => parts.Length >= count); count++)
        {
            string[] ends = Array.ConvertAll(split, parts => string.Join('/', parts.TakeLast(count)));
            if (ends.Distinct().Count() == paths.Length)
            {
                return ends;
            }
        }

        return paths;
    }

    private static string[] WithoutWhatAllShare(string[] names)
    {
        string first = names[0];
        int shortest = names.Min(name => name.Length);
        int start = names.Min(name => name.AsSpan().CommonPrefixLength(first));
        int end = 0;
        while (start + end < shortest && names.All(name => name[^(end + 1)] == first[^(end + 1)]))
        {
            end++;
        }

        int cutStart = Math.Max(0, start - Context);
        int cutEnd = Math.Max(0, end - Context);
        string before = cutStart > 0 ? "…" : "";
        string after = cutEnd > 0 ? "…" : "";
        return Array.ConvertAll(names, name => before + name[cutStart..^cutEnd] + after);
    }
}
