using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace WettingReference.Common;

/// <summary>Tells from a file's contents whether we wrote it. Its name proves nothing.</summary>
internal static partial class FileMarks
{
    public const string CheckpointStart = "WettingReference checkpoint\n";

    public static bool IsCheckpoint(string path)
    {
        using FileStream? file = Open(path);
        return file is not null && IsCheckpoint(file);
    }

    public static bool IsCheckpoint(Stream stream) =>
        Start(stream).StartsWith(CheckpointStart, StringComparison.Ordinal);

    public static bool IsReport(string path)
    {
        using FileStream? file = Open(path);
        return file is not null && ReportStart().IsMatch(Start(file));
    }

    /// <summary>An empty file holds nothing to lose, and is what a script's temporary file is.</summary>
    public static bool IsEmpty(string path) =>
        new FileInfo(path) is { Exists: true, Length: 0, LinkTarget: null }
        && !Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal);

    /// <summary>The SHA-256 of a file, or null if it has no contents that can be read.</summary>
    public static string? Checksum(string path)
    {
        using FileStream? file = Open(path);
        return file is null ? null : Checksum(file);
    }

    public static string Checksum(Stream stream) => Convert.ToHexStringLower(SHA256.HashData(stream));

    private static string Start(Stream stream)
    {
        var start = new byte[600];
        int count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(start, 0, count);
    }

    // Pipes and devices report a length of 0, and must not be opened: a pipe would wait for ever.
    private static FileStream? Open(string path)
    {
        try
        {
            var file = new FileInfo(path);
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            return target.Exists && target.Length > 0 ? File.OpenRead(path) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Each of our reports starts in a way of its own.
    [GeneratedRegex(
        """\A(<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>(Convergence suite|Grade of another code|Measured contact angles|Input refused)</title>|<\?xml [^>]*>\s*<testsuites name="wetting |\{\n  "verdict": [^\n]*\n  "(order|studies|message)": |file,time,drop,angle,uncertainty,|<svg [^>]*class="wetting-measure")"""
    )]
    private static partial Regex ReportStart();
}
