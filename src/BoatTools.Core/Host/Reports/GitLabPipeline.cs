using System.Globalization;
using System.Text;
using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.Jobs;
using BoatTools.Planning;
using Newtonsoft.Json;

namespace BoatTools.Reports;

/// <summary>Jobs as a child pipeline of GitLab.</summary>
/// <param name="file">The jobs.</param>
/// <param name="command">The shell line that runs the request.</param>
/// <param name="workspace">The workspace's folder, from the top of the repository.</param>
internal sealed class GitLabPipeline(JobsFile file, string command, string workspace)
{
    private const int MostNeeds = 50;

    private readonly StringBuilder _text = new();

    /// <summary>A file of the repository that adds to the jobs, such as their image.</summary>
    public string? Include { get; init; }

    public string Write()
    {
        var waves = file.Jobs.Select(job => job.Wave).Distinct().Order().Select(StageOf);
        var include = Include is null ? "" : $"\ninclude: [{{ local: {Text(Include)} }}]";

        // Without this rule, a child pipeline of a merge request has no jobs.
        _text.Append(CultureInfo.InvariantCulture, $"""
            # Made by boat:jobs.{include}
            workflow:
              rules:
                - when: always
            stages: [{string.Join(", ", waves.Append(PlannedJob.Gather))}]
            variables:
              {JobsFile.Variable}: {Text(file.ToVariable())}
            """);

        // A job gets the artifacts of only the jobs that it names.
        var earlier = new Dictionary<string, SortedSet<int>>();
        foreach (var (job, place) in file.Jobs.Select((job, place) => (job, place)))
        {
            SortedSet<int> needed = [.. job.Needs.SelectMany(need => earlier[need])];
            Add(job, [.. needed.Select(other => NameOf(file.Jobs[other]))]);
            earlier[job.Id] = [.. needed, place];
        }

        _text.Append(CultureInfo.InvariantCulture, $"""

            {PlannedJob.Gather}:
              stage: {PlannedJob.Gather}
              script: [{Text($"{command} --job={PlannedJob.Gather}")}]
            """);
        return _text.ToString();
    }

    // JSON's strings are YAML's too.
    private static string Text(string text) => JsonConvert.ToString(text);

    private static string StageOf(int wave) => $"wave-{wave}";

    private static string NameOf(Job job) => $"job-{job.Id}";

    // One that names none waits for all earlier stages, and gets all of their artifacts.
    private void Add(Job job, List<string> needed)
    {
        var needs = needed.Count > MostNeeds ? "" : $"\n  needs: [{string.Join(", ", needed)}]";
        _text.Append(CultureInfo.InvariantCulture, $"""

            {NameOf(job)}:
              stage: {StageOf(job.Wave)}{needs}
              script: [{Text($"{command} --job={job.Id}")}]
              artifacts:
                paths: [{Text(WorkspacePath.Combine(workspace, $"{JobFolders.All}/{job.Id}"))}]
                expire_in: 1 day
            """);
    }
}
