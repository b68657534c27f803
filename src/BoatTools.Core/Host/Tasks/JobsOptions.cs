using System.Globalization;
using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Reports;

namespace BoatTools.Tasks;

/// <summary>The flags of <c>boat:jobs</c> itself.</summary>
internal sealed class JobsOptions
{
    private const int DefaultStartSeconds = 30;
    private const int DefaultWaves = 3;
    private const int MostAgents = 1000;
    private const int MostWaves = 100;
    private const int Hour = 3600;

    private static readonly string[] Formats = ["json", "gitlab", "github", "azure"];

    private readonly Flags _flags;

    public JobsOptions(Flags flags)
    {
        _flags = flags;
        Target = flags.Value("name") ?? throw Wrong("name", "boat:jobs needs the target to cut, as in --name=build.");
        Format = flags.Value("format")?.ToLowerInvariant() ?? "json";
        if (!Formats.Contains(Format))
        {
            throw Wrong("format", $"There is no format '{Format}'.{Spelling.Hint(Format, Formats)}");
        }

        Agents = Number("agents", least: 1, Format == "github" ? JobMatrices.MostOnGitHub : MostAgents);
        StartSeconds = Number("job-start", least: 0, Hour) ?? DefaultStartSeconds;
        Waves = Number("waves", least: 1, MostWaves) ?? (Format is "github" or "azure" ? DefaultWaves : null);
    }

    public string Target { get; }

    public string Format { get; }

    /// <summary>Null leaves their number to the cut.</summary>
    public int? Agents { get; }

    public int StartSeconds { get; }

    /// <summary>Null where each job can wait for just those that it needs.</summary>
    public int? Waves { get; }

    private static BoatException Wrong(string flag, string message) => new(new Fault(Origin.Flag(flag), message));

    private int? Number(string flag, int least, int most)
    {
        if (_flags.Value(flag) is not { } text)
        {
            return null;
        }

        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number >= least && number <= most
            ? number
            : throw Wrong(flag, $"This flag takes a whole number from {least} to {most}.");
    }
}
