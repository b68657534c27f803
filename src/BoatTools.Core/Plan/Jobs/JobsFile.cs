using System.IO.Compression;
using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Planning;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Jobs;

/// <summary>A request cut into jobs, as it travels to their machines.</summary>
/// <param name="Origin">Null in a file that somebody has written by hand.</param>
/// <param name="Jobs">Each after those that it needs.</param>
internal sealed record JobsFile(JobsOrigin? Origin, IReadOnlyList<Job> Jobs)
{
    /// <summary>Windows and Azure Pipelines take no longer variable.</summary>
    public const int LongestVariable = 32_000;

    /// <summary>The variable that holds <see cref="ToVariable"/> on a CI service.</summary>
    public const string Variable = "BOAT_JOBS";

    private const int Format = 1;

    /// <summary>Is the same wherever it is read.</summary>
    public string Identity => Digest.Of(ToJson(Formatting.None));

    /// <exception cref="BoatException">It is no jobs file.</exception>
    public static JobsFile Parse(string text, string source)
    {
        var faults = new Faults();
        var json = JsonParser.Parse(text, source, faults).AsObject("A jobs file", faults);
        faults.ThrowIfAny();
        if (json?["format"] is { } format && format.ToText() != $"{Format}")
        {
            throw new BoatException(new Fault(format.Origin(), "Another version of BoatTools has made this file."));
        }

        if (json?["jobs"] is null)
        {
            faults.Add(json.Origin(), "A jobs file needs a list 'jobs'. boat:jobs writes one.");
        }

        var jobs = (json.Array("jobs", faults) ?? []).Select(job => ReadJob(job, faults)).ToList();
        var origin = json.Object("request", faults) is { } request ? ReadOrigin(request, faults) : null;
        faults.ThrowIfAny();
        return new JobsFile(origin, jobs);
    }

    /// <inheritdoc cref="Parse"/>
    public static JobsFile FromVariable(string value)
    {
        if (value.Length == 0)
        {
            throw new BoatException($"The variable {Variable} is empty. It must hold what boat:jobs has made.");
        }

        try
        {
            var packed = new MemoryStream(Convert.FromBase64String(value));
            using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
            return Parse(reader.ReadToEnd(), Variable);
        }
        catch (Exception error) when (error is FormatException or InvalidDataException)
        {
            throw new BoatException($"The variable {Variable} does not hold what boat:jobs has made.", error);
        }
    }

    public string ToJson(Formatting formatting = Formatting.Indented)
    {
        var json = new JObject { ["format"] = Format };
        if (Origin is not null)
        {
            json["request"] = new JObject
            {
                ["target"] = Origin.Target,
                ["flags"] = new JObject(Origin.Flags.Select(flag => new JProperty(flag.Key, flag.Value))),
                ["commit"] = Origin.Commit,
                ["changes"] = Origin.Changes is null ? null : new JArray(Origin.Changes),
                ["answered"] = new JArray(Origin.Answered),
            };
        }

        json["jobs"] = new JArray(Jobs.Select(job => new JObject
        {
            ["id"] = job.Id,
            ["needs"] = new JArray(job.Needs),
            ["steps"] = new JArray(job.Steps),
        }));
        return json.ToString(formatting);
    }

    /// <summary>Gzipped and in Base64, which no service and no shell takes for anything but text.</summary>
    public string ToVariable()
    {
        using var packed = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(packed, CompressionLevel.SmallestSize)))
        {
            writer.Write(ToJson(Formatting.None));
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    private static Job ReadJob(JToken entry, Faults faults)
    {
        var json = entry.AsObject("A job", faults);
        var id = json?["id"]?.ToText() ?? "";

        // It names a folder.
        if (id is "" or PlannedJob.Gather || !id.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'))
        {
            faults.Add(
                entry.Origin(),
                $"A job needs an 'id' of letters, digits and dashes, other than '{PlannedJob.Gather}'.");
        }

        return new Job(id, json.Texts("needs", faults), json.Texts("steps", faults));
    }

    private static JobsOrigin ReadOrigin(JObject json, Faults faults)
    {
        var flags = json.Object("flags", faults).Entries().ToDictionary(flag => flag.Name, flag => flag.Value.ToText());
        return new JobsOrigin(json.String("target", faults) ?? "", flags, json.String("commit", faults))
        {
            Changes = json["changes"] is JArray ? json.Texts("changes", faults) : null,
            Answered = json.Texts("answered", faults),
        };
    }
}
