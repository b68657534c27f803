using BoatTools;
using Cake.Core;
using Cake.Frosting;
using Microsoft.Extensions.DependencyInjection;

namespace Cake.BoatTools;

/// <summary>Brings a workspace's targets into a Cake Frosting build.</summary>
public static class FrostingExtensions
{
    /// <summary>
    /// Registers a task for each step that the requested target needs. Without a task named Default, that is
    /// <c>build</c>.
    /// </summary>
    /// <example><code>return new CakeHost().UseBoatTools().Run(args);</code></example>
    public static CakeHost UseBoatTools(this CakeHost host, BoatSettings? settings = null) =>
        host.ConfigureServices(services => services.AddSingleton(provider =>
        {
            var cakesOwn = ActivatorUtilities.CreateInstance<CakeEngine>(provider);
            return FrostingEngine.Around(cakesOwn, provider, settings ?? new BoatSettings());
        }));
}
