using BoatTools.Jobs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Reports;

/// <summary>Jobs as the outputs of a step, for services that can fill a matrix but cannot add a job.</summary>
internal static class JobMatrices
{
    /// <summary>The most jobs in one matrix of GitHub Actions.</summary>
    public const int MostOnGitHub = 256;

    /// <summary>Lines for the file that <c>GITHUB_OUTPUT</c> names.</summary>
    public static string ForGitHub(JobsFile file, int waves)
    {
        var outputs = Outputs(file, waves, ids => new JArray(ids));
        return string.Join('\n', outputs.Select(output => $"{output.Name}={output.Value}"));
    }

    /// <summary>Lines for the log of Azure Pipelines.</summary>
    public static string ForAzure(JobsFile file, int waves)
    {
        var outputs = Outputs(file, waves, ids => new JObject(ids.Select(Leg)));
        return string.Join(
            '\n',
            outputs.Select(output => $"##vso[task.setvariable variable={output.Name};isOutput=true]{output.Value}"));

        static JProperty Leg(string id) => new($"job_{id}", new JObject { ["job"] = id });
    }

    private static IEnumerable<(string Name, string Value)> Outputs(
        JobsFile file,
        int waves,
        Func<IEnumerable<string>, JToken> matrixOf)
    {
        yield return ("jobs", file.ToVariable());
        var byWave = file.Jobs.ToLookup(job => job.Wave, job => job.Id);
        for (var wave = 1; wave <= waves; wave++)
        {
            yield return ($"wave{wave}", matrixOf(byWave[wave]).ToString(Formatting.None));
        }
    }
}
