using System.Diagnostics;
using BoatTools.Hosting;
using BoatTools.Logging;
using BoatTools.Planning;
using BoatTools.Processes;

namespace BoatTools.Tests;

/// <summary>A workspace in a temporary folder, run by the engine without a host. Commands can append to the file <c>$TRACE</c>.</summary>
internal sealed class DiskWorkspace : IDisposable
{
    public DiskWorkspace(string name = "ws")
    {
        Files = new TempFolder(name);
        Environment["TRACE"] = Files["../trace"];
        Environment["GIT_AUTHOR_NAME"] = Environment["GIT_COMMITTER_NAME"] = "test";
        Environment["GIT_AUTHOR_EMAIL"] = Environment["GIT_COMMITTER_EMAIL"] = "test@example.invalid";
        Environment["GIT_CONFIG_GLOBAL"] = Files["../no-config"];
    }

    public TempFolder Files { get; }

    public BoatSettings Settings { get; } = new();

    public List<ScriptTask> Scripts { get; } = [];

    public Dictionary<string, string> Environment { get; } = Variable.Current();

    public DiskWorkspace Write(string path, string text)
    {
        Files.Write(path, text);
        return this;
    }

    /// <inheritdoc cref="MemoryWorkspace"/>
    public DiskWorkspace Json(string path, string text) => Write(path, MemoryWorkspace.Json(text));

    /// <summary>A fresh engine, as a new build would have. Flags are written <c>name=value</c> or <c>name</c>.</summary>
    public Engine Engine(Output output, params string[] flags) =>
        new(Settings, Files.Root, MemoryWorkspace.FlagsOf(flags), output, new HostServices { Environment = () => new(Environment, Variable.NameComparer) });

    public Outcome Run(string target, params string[] flags) => Run(flags, engine => engine.RunTarget(target));

    /// <summary>Runs a target as a host does the one on its command line.</summary>
    public Outcome Build(string target, params string[] flags) => Run(flags, engine =>
    {
        engine.UseScripts(Scripts);
        var plan = engine.Planner.PlanCommandLine([target]);
        engine.Planner.Review(plan);
        var run = engine.Runner.Start(plan);
        run.Steps.Walk(plan.Steps);
        run.End();
        run.ThrowIfFailed();
    });

    /// <summary>Runs a line in bash at the root, and fails the test unless it succeeds.</summary>
    public DiskWorkspace Shell(string line)
    {
        var info = new ProcessStartInfo("bash", ["-ec", $"exec 2>&1; {line}"]) { WorkingDirectory = Files.Root, RedirectStandardOutput = true };
        Environment.ToList().ForEach(variable => info.Environment[variable.Key] = variable.Value);
        using var process = Process.Start(info);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{line}\n{output}");
        return this;
    }

    /// <summary>Makes the files so far the first commit on main.</summary>
    public DiskWorkspace Commit() =>
        Shell(@"git init -qb main; mkdir -p .git/info; echo node_modules > .git/info/exclude; git add -A; git commit -qm start --allow-empty");

    public void Dispose() => Files.Dispose();

    private Outcome Run(string[] flags, Action<Engine> request)
    {
        Files.Write("../trace", "");
        var output = new SilentOutput();
        var (succeeded, engine) = (true, Engine(output, flags));
        try
        {
            request(engine);
        }
        catch (BoatException error)
        {
            output.Error(error.Message);
            succeeded = false;
        }

        engine.Workspaces.EndTools();
        return new Outcome(succeeded, output.ToString(), Files.Lines("../trace"));
    }

    public sealed record Outcome(bool Succeeded, string Output, string[] Trace)
    {
        public Outcome Succeeds()
        {
            Assert.True(Succeeded, Output);
            return this;
        }
    }
}
