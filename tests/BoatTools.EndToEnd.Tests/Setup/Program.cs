using System.Diagnostics;
using System.Text.RegularExpressions;

namespace BoatTools.Tests.Setup;

/// <summary>A command line to run as a user would, away from the variables of the build that runs the tests.</summary>
public sealed record Program(string File, params string[] Arguments)
{
    private static readonly string[] Inherited = ["MSBUILD", "NX_", "GITHUB_", "TF_BUILD", "DOTNET_HOST_PATH", "CAKE_"];

    public Dictionary<string, string> Environment { get; init; } = [];

    public Program With(params string[] more) => this with { Arguments = [.. Arguments, .. more] };

    public Process Start(string directory)
    {
        var info = new ProcessStartInfo(File, Arguments) { WorkingDirectory = directory, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        info.Environment.Keys.Where(name => Inherited.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))).ToList().ForEach(name => info.Environment.Remove(name));
        info.Environment["NUKE_TELEMETRY_OPTOUT"] = info.Environment["FALLOUT_TELEMETRY_OPTOUT"] = info.Environment["NO_COLOR"] = info.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        Environment.ToList().ForEach(variable => info.Environment[variable.Key] = variable.Value);
        var process = Process.Start(info);
        process.StandardInput.Close();
        return process;
    }

    public Result Run(string directory)
    {
        using var process = Start(directory);
        return Finish(process);
    }

    public static async Task ReadUntilAsync(Process process, string text)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        for (var seen = ""; !seen.Contains(text, StringComparison.Ordinal);)
        {
            seen += $"{await process.StandardOutput.ReadLineAsync(patience.Token) ?? throw new EndOfStreamException(seen)}\n";
        }
    }

    public static Result Finish(Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
        }

        return new Result(process.ExitCode, Regex.Replace(output.Result + error.Result, @"\e\[[0-9;]*m", ""));
    }

    public sealed record Result(int ExitCode, string Output)
    {
        public Result Succeeds()
        {
            Assert.True(ExitCode == 0, Output);
            return this;
        }

        public Result Fails()
        {
            Assert.True(ExitCode != 0, Output);
            return this;
        }
    }
}
