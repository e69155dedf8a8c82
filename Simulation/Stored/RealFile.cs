using System.Runtime.InteropServices;
using System.Text;

namespace TrotterLcu.Simulation.Stored;

/// <summary>What a path leads to. The host compiles this file too, since it is no part of the public surface.</summary>
internal static class RealFile
{
    private const int MostLinks = 40;
    private const int LongestPath = 4096;

    /// <summary>The full path with every symbolic link followed. The file at its end need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string PathOf(string path)
    {
        string current = Path.GetFullPath(path);
        for (int links = 0; links <= MostLinks; links++)
        {
            // A link's target counts from the folder that really holds the link.
            string folder = RealFolder(Path.GetDirectoryName(current) ?? current);
            current = Path.Combine(folder, Path.GetFileName(current));
            if (new FileInfo(current).LinkTarget is not string target)
            {
                return current;
            }

            current = Path.Combine(folder, target);
        }

        throw new IOException("Its symbolic links form a loop.");
    }

    /// <summary>Whether the path leads to a pipe, a socket or a device. Nothing is opened, as that can block.</summary>
    public static bool IsStream(string path)
    {
        string full = Path.GetFullPath(path);
        if (OperatingSystem.IsWindows())
        {
            return full.StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        // .NET has no public call for a file's type. Its own wrapper of stat has one layout on every Unix.
        const int PlaceOfMode = 1;
        const int TypeBits = 0xF000;
        const int Regular = 0x8000;
        const int Folder = 0x4000;
        int[] status = new int[64];
        return Stat(Terminated(full), status) == 0 && (status[PlaceOfMode] & TypeBits) is not (Regular or Folder);
    }

    private static string RealFolder(string folder)
    {
        byte[] real = new byte[LongestPath];
        if (OperatingSystem.IsWindows() || RealPath(Terminated(folder), real) == 0)
        {
            return folder;
        }

        return Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);

    [DllImport("libc", EntryPoint = "realpath")]
    private static extern nint RealPath(byte[] path, [Out] byte[] real);
}
