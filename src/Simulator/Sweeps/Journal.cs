using System.Diagnostics;
using System.Globalization;
using System.Text;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>
/// The finished trials of a sweep, a line each. Every process writes a new file, so none needs a lock or appends to a torn line.
/// A line counts only if its check fits both its fields and the manifest.
/// </summary>
internal sealed class Journal(string sweepFolder, Manifest manifest) : IDisposable
{
    public const string FolderName = "journal";

    private const string LaterMark = ".simulator-";
    private readonly string folder = Path.Combine(sweepFolder, FolderName);

    // The names of its files record which trials a later simulator has added to a sweep.
    private readonly string ending = manifest.Simulator.IsEarlier ? $"{LaterMark}{SimulatorVersion.Today.Number}.log" : ".log";
    private readonly Lock writing = new();
    private readonly Stopwatch sinceSync = Stopwatch.StartNew();
    private FileStream? file;

    /// <param name="withLater">Whether to include the trials of a later simulator than the one that began the sweep.</param>
    public Dictionary<(int Cell, int Number), Trial> Read(bool withLater = true)
    {
        var trials = new Dictionary<(int, int), Trial>();
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.log") : [];

        // Two simulators may have saved one trial. The first one's then stands, in whatever order the files are listed.
        foreach (var path in files.Where(one => withLater || !IsLater(one)).OrderByDescending(IsLater))
        {
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            while (reader.ReadLine() is { } line)
            {
                if (line.Split(',', StringSplitOptions.TrimEntries) is [var cell, var number, var end, var interactions, var check]
                    && check == Check($"{cell},{number},{end},{interactions}"))
                    trials[((int)Whole(cell), (int)Whole(number))] =
                        Trial.After(Wording.Parse<TrialEnd>($"A trial's end in {path}", end), Whole(interactions));
            }
        }

        return trials;

        static bool IsLater(string path) => Path.GetFileName(path).Contains(LaterMark, StringComparison.Ordinal);

        static Int128 Whole(string text) => Int128.Parse(text, CultureInfo.InvariantCulture);
    }

    /// <summary>When it returns, the line survives a kill. Against a power cut it is synced, but not more than once a second.</summary>
    public void Add(int cell, int number, Trial trial)
    {
        var fields = FormattableString.Invariant($"{cell},{number},{trial.End.Word()},{trial.LongInteractions}");
        var line = Encoding.UTF8.GetBytes($"{fields},{Check(fields)}\n");
        lock (writing)
        {
            file ??= new(
                Path.Combine(Directory.CreateDirectory(folder).FullName, $"{Guid.NewGuid():N}{ending}"),
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.ReadWrite,
                0);
            file.Write(line);
            if (sinceSync.Elapsed.TotalSeconds < 1)
                return;
            file.Flush(flushToDisk: true);
            sinceSync.Restart();
        }
    }

    /// <summary>Closing is what shows the lines to other machines on a network file system.</summary>
    public void Dispose()
    {
        file?.Flush(flushToDisk: true);
        file?.Dispose();
        file = null;
    }

    private string Check(string fields) => Manifest.DigestOf($"{manifest.Digest},{fields}");
}
