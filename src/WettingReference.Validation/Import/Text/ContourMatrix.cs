namespace WettingReference.Import.Text;

/// <summary>MATLAB's contour matrix: two rows, in which each piece starts with a pair (level, count) that looks like a point.</summary>
internal static class ContourMatrix
{
    /// <summary>The points of one level, or null if the counts do not use up the table exactly, along its rows or its columns.</summary>
    public static Dataset? Read(NumberTable table, double? wanted)
    {
        Point3[]? points =
            table.Rows == 2 ? Points(table.Width, k => new Point(table[0, k], table[1, k]), wanted) : null;
        points ??= table.Width == 2 ? Points(table.Rows, k => new Point(table[k, 0], table[k, 1]), wanted) : null;
        return points is null ? null : new Dataset($"a contour matrix in {table.Dialect}") { Points = points };
    }

    private static Point3[]? Points(int length, Func<int, Point> at, double? wanted)
    {
        var points = new List<Point3>();
        double? otherLevel = null;
        for (int start = 0; start < length; start += 1 + (int)at(start).Y)
        {
            var (level, count) = at(start);
            if (!double.IsInteger(count) || count < 2 || start + count >= length)
            {
                return null;
            }

            // A pair that lies beside the next one, at another level than the first, is a point of an outline in pixels.
            if (
                level != at(0).X
                && (at(start + 1) - at(start)).Length < 1.5
                && (at(start - 1) - at(start)).Length < 1.5
            )
            {
                return null;
            }

            otherLevel ??= level == at(0).X ? null : level;
            if (level == (wanted ?? level))
            {
                points.AddRange(Enumerable.Range(start + 1, (int)count).Select(k => at(k).InSpace));
            }
        }

        // Only now is it known to be a contour matrix: an outline in whole pixels may begin like one.
        InputException.Unless(
            wanted is not null || otherLevel is null,
            $"It holds contours of the levels {at(0).X} and {otherLevel}. Choose one with --level, or give --format points if its rows are all points."
        );
        return [.. points];
    }
}
