using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Publishing;

/// <summary>A feed. The dotnet CLI does the talking, so nuget.config and credential providers apply.</summary>
internal sealed partial class NuGetFeed : IDisposable
{
    private const string KeyVariable = "NUGET_API_KEY";

    private static readonly Version FirstSdkThatReadsKey = new(10, 0, 300);

    private readonly string _source;
    private readonly string _key;
    private readonly ScratchFolder _httpCache;
    private readonly Tool _dotnet;
    private string[]? _keyArguments;

    public NuGetFeed(string source, string key, ExecutorContext context)
    {
        _source = source;
        _key = key;

        // NuGet would answer from what it has heard in the last half hour. Another feed's key must not reach this one.
        _httpCache = new ScratchFolder(context.Workspace.Root);
        _dotnet = new Tool(context, "dotnet") { Secrets = [key, FeedOptions.CredentialsIn(source)] }
            .With("DOTNET_CLI_UI_LANGUAGE", "en")
            .With("NUGET_HTTP_CACHE_PATH", _httpCache.Path)
            .With(KeyVariable, key);
    }

    /// <summary>Null where the feed wants a login for reading, and has none that it accepts.</summary>
    public async Task<bool?> HasAsync(NuGetPackage package)
    {
        var answer = await _dotnet.ReadAsync(
            "package", "search", package.Id, "--exact-match", "--prerelease", "--source", _source, "--format", "json");
        var json = answer.ExitCode == 0 ? JsonIn(answer.Output) : null;
        if (json is not null && !json.SelectTokens("$..problems[?(@.problemType == 'Error')]").Any())
        {
            var versions = json.SelectTokens("searchResult[*].packages[*].version");
            return versions.Any(version => package.HasVersion(version.ToText()));
        }

        if (Refusal().IsMatch(answer.Output + answer.Error))
        {
            return null;
        }

        _dotnet.Show(answer);
        throw new BoatException($"The feed did not tell which versions of {package.Id} it has.");
    }

    public async Task<ExecutorResult> PushAsync(NuGetPackage package, IEnumerable<string> arguments)
    {
        _keyArguments ??= await KeyArgumentsAsync();
        return await _dotnet.RunAsync(
            ["nuget", "push", package.File, "--source", _source, .. _keyArguments, .. arguments]);
    }

    public void Dispose() => _httpCache.Dispose();

    private static JToken? JsonIn(string output)
    {
        var start = output.IndexOf('{', StringComparison.Ordinal);
        return start < 0 ? null : JsonParser.Parse(output[start..], "the feed's answer", new Faults());
    }

    private async Task<string[]> KeyArgumentsAsync()
    {
        if (_key.Length == 0)
        {
            return [];
        }

        // The key may be a part of the version's text, and would be masked.
        var sdk = (await (_dotnet with { Secrets = [] }).ReadAsync("--version")).Output.Trim();
        if (Version.TryParse(sdk.Split('-')[0], out var version) && version >= FirstSdkThatReadsKey)
        {
            return [];
        }

        _dotnet.Context.Log.Warning(
            $"The .NET SDK {sdk} takes the key only as an argument, which other users of this machine can see. "
            + $"From {FirstSdkThatReadsKey} on, it stays out of the list of processes.");
        return ["--api-key", _key];
    }

    [GeneratedRegex(@"does not indicate success: 40[13]\b")]
    private static partial Regex Refusal();
}
