using BoatTools.Diagnostics;
using BoatTools.Files;

namespace BoatTools.Requests;

/// <summary>Shows each warning once, and on CI marks each mistake in its file.</summary>
internal sealed class FaultReporter(BuildContext build)
{
    private readonly HashSet<Fault> _shown = [];

    public void Warn(IEnumerable<Fault> warnings)
    {
        foreach (var warning in Unshown(warnings))
        {
            build.Output.Warning(warning.ToString());
        }
    }

    public T Annotating<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BoatException error) when (build.Host.Server is { } server)
        {
            Unshown(error.Faults).ForEach(fault => Annotate(fault, server));
            throw;
        }
    }

    private List<Fault> Unshown(IEnumerable<Fault> faults)
    {
        lock (_shown)
        {
            return [.. faults.Where(_shown.Add)];
        }
    }

    private void Annotate(Fault fault, IBuildServer server)
    {
        var file = Path.Combine(build.Root, fault.Origin?.Source ?? "");
        if (fault.Origin is not null && File.Exists(file))
        {
            var repository = GitCheckout.TopAround(build.Root) ?? build.Root;
            server.Annotate(fault.Origin with { Source = WorkspacePath.From(repository, file) }, fault.Message);
        }
    }
}
