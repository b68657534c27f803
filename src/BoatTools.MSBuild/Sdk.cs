using System.Diagnostics;
using Microsoft.Build.Locator;

namespace BoatTools.MSBuild;

/// <summary>The SDK that <c>dotnet</c> would use in the working folder.</summary>
internal sealed class Sdk(VisualStudioInstance instance)
{
    /// <summary>The argument that tells a worker that it runs on the SDK's own runtime already.</summary>
    public const string Restarted = "--restarted";

    private const int OldestMajorVersion = 8;

    public string Folder { get; } = Path.TrimEndingDirectorySeparator(instance.MSBuildPath);

    /// <summary>The folder that the worker was started in.</summary>
    public string WorkspaceRoot { get; } = Environment.CurrentDirectory;

    public string Version => Path.GetFileName(Folder);

    /// <summary>The folder that holds all SDKs, runtimes and workloads.</summary>
    public string Installation => Path.GetFullPath(Path.Join(Folder, "..", ".."));

    public bool NeedsAnotherRuntime => instance.Version.Major != Environment.Version.Major;

    /// <exception cref="InvalidOperationException">There is none that the worker can use.</exception>
    public static Sdk Find()
    {
        MSBuildLocator.AllowQueryAllRuntimeVersions = true;
        var options = new VisualStudioInstanceQueryOptions
        {
            DiscoveryTypes = DiscoveryType.DotNetSdk,
            WorkingDirectory = Environment.CurrentDirectory,
        };

        // The one that global.json chooses comes first.
        var chosen = MSBuildLocator.QueryVisualStudioInstances(options).FirstOrDefault()
            ?? throw new InvalidOperationException("No .NET SDK is installed.");
        if (chosen.Version.Major < OldestMajorVersion)
        {
            throw new InvalidOperationException(
                $"The workspace uses the .NET SDK {chosen.Version}, "
                + $"and BoatTools needs {OldestMajorVersion} or later.");
        }

        return new Sdk(chosen);
    }

    /// <summary>Makes the SDK's MSBuild the one that this process loads.</summary>
    public void Load() => MSBuildLocator.RegisterInstance(instance);

    /// <summary>
    /// Hands the standard streams to a worker on the runtime that the SDK was made for, and waits for it.
    /// </summary>
    public int RestartOnItsRuntime()
    {
        var runtime = Path.Join(Folder, "MSBuild.runtimeconfig.json");
        string[] arguments = ["exec", "--runtimeconfig", runtime, typeof(Sdk).Assembly.Location, Restarted];
        using var worker = Process.Start(Environment.ProcessPath ?? "dotnet", arguments);
        worker.WaitForExit();
        return worker.ExitCode;
    }
}
