using BoatTools.Diagnostics;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Packages;

/// <summary><c>npm:publish</c>.</summary>
internal sealed class NpmPublishExecutor : Executor<NpmPublishOptions>
{
    protected override async Task<ExecutorResult> ExecuteAsync(NpmPublishOptions options, ExecutorContext context)
    {
        if (await options.BuildAsync(context) is { Succeeded: false } failure)
        {
            return failure;
        }

        var faults = new Faults();
        var folder = WorkspacePath.From(context.Workspace.Root, options.PackageRoot ?? context.Project.Root);
        var path = WorkspacePath.Combine(folder, "package.json");
        var manifest = JsonParser.ReadObject(context.Workspace.Files, path, faults);
        var name = manifest.String("name", faults);
        var version = manifest.String("version", faults);
        faults.ThrowIfAny();
        if (manifest?["private"] is JValue { Value: true })
        {
            context.Log.Information($"{path} is private, so it is not published.");
            return ExecutorResult.Success;
        }

        if (name is null || version is null)
        {
            return ExecutorResult.Failure($"{path} must exist, and have a name and a version.");
        }

        var npm = new Tool(context, "npm") { Directory = context.FullPath(folder) };
        var scoped = name.StartsWith('@') ? $"{name.Split('/')[0]}:registry" : "registry";
        var own = manifest.Object("publishConfig", faults);
        var registry = options.Registry
            ?? own.String(scoped, faults)
            ?? own.String("registry", faults)
            ?? await SettingAsync(npm, scoped)
            ?? await SettingAsync(npm, "registry");
        if (!Uri.TryCreate(registry, UriKind.Absolute, out var address))
        {
            return ExecutorResult.Failure("The registry is no address.");
        }

        // In a variable, the token shows neither in a list of processes nor in a file.
        var token = context.Environment.GetValueOrDefault(options.KeyVariable, "");
        if (token.Length > 0)
        {
            npm = npm.With($"npm_config_//{address.Authority}{address.AbsolutePath.TrimEnd('/')}/:_authToken", token);
        }

        npm = npm with { Secrets = [token, address.UserInfo] };
        string[] where = [$"--registry={registry}", $"--{scoped}={registry}"];
        if (await RegistryHasAsync(npm, $"{name}@{version}", where))
        {
            return options.Duplicate($"{name} {version}", context);
        }

        using var scratch = new ScratchFolder(context.Workspace.Root);
        string[] subject = LocalRanges.FirstIn(manifest) is { } range
            ? [await LocalRanges.PackAsync(npm, scratch, $"{path} has {range}, which nobody could install.")]
            : [];
        string[] choices = [.. Tool.Value("--tag", options.Tag), .. Tool.Value("--access", options.Access)];
        return await npm.RunAsync(["publish", .. subject, .. where, .. choices, .. options.Args]);
    }

    private static async Task<string?> SettingAsync(Tool npm, string name)
    {
        var answer = await npm.ReadAsync("config", "get", name, "--workspaces=false");
        var value = answer.Output.Trim();
        return answer.ExitCode == 0 && value != "undefined" ? value : null;
    }

    private static async Task<bool> RegistryHasAsync(Tool npm, string package, string[] where)
    {
        var answer = await npm.ReadAsync(["view", "--json", "--prefer-online", .. where, "--", package, "version"]);
        if (answer.ExitCode != 0 && !answer.Output.Contains("\"E404\"", StringComparison.Ordinal))
        {
            npm.Show(answer);
            throw new BoatException($"The registry did not tell whether it has {package}.");
        }

        return answer.ExitCode == 0 && answer.Output.Trim().Length > 0;
    }
}
