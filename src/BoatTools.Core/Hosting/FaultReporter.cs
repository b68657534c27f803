using BoatTools.Diagnostics;
using BoatTools.Files;

namespace BoatTools.Hosting;

/// <summary>Shows each warning once, and on CI marks each mistake in its file.</summary>
internal sealed class FaultReporter(Engine engine)
{
    private readonly HashSet<Fault> _shown = [];

    public void Warn(IEnumerable<Fault> warnings)
    {
        foreach (var warning in warnings.Where(_shown.Add))
        {
            engine.Output.Warning(warning.ToString());
        }
    }

    public T Annotating<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BoatException error) when (engine.Server is { } server)
        {
            foreach (var (origin, message) in error.Faults.Where(_shown.Add))
            {
                if (origin is not null && Path.Combine(engine.Root, origin.Source) is var file && File.Exists(file))
                {
                    var repository = GitCheckout.TopAround(engine.Root) ?? engine.Root;
                    server.Annotate(origin with { Source = WorkspacePath.From(repository, file) }, message);
                }
            }

            throw;
        }
    }
}
