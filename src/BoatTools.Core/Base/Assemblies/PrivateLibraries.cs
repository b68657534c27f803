using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace BoatTools.Assemblies;

/// <summary>
/// Loads the engine's libraries from its resources, apart from the build's own assemblies. A host loads only one
/// version of a library, and that must be the build's.
/// </summary>
internal sealed class PrivateLibraries() : AssemblyLoadContext(Gateway)
{
    /// <summary>The one assembly that the engine refers to, and through which it reaches the others.</summary>
    private const string Gateway = "BoatTools.Libraries";

    private static readonly Assembly Engine = typeof(PrivateLibraries).Assembly;
    private static readonly AssemblyLoadContext Host = GetLoadContext(Engine) ?? Default;
    private static readonly Lazy<PrivateLibraries> Instance = new(() => new PrivateLibraries());

    private readonly Dictionary<string, Assembly> _loaded = [];

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "Any of the engine's code may be the first to need a library.")]
    internal static void Offer() =>
        Host.Resolving += (_, name) => name.Name == Gateway ? Instance.Value.LoadFromAssemblyName(name) : null;

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var resource = $"Libraries/{assemblyName.Name}.dll";
        using var content = Engine.GetManifestResourceStream(resource);
        if (content is null)
        {
            // Newtonsoft.Json is part of the public API, and so must be the host's.
            return Host.LoadFromAssemblyName(new AssemblyName { Name = assemblyName.Name });
        }

        lock (_loaded)
        {
            return _loaded.TryGetValue(resource, out var known) ? known : _loaded[resource] = LoadFromStream(content);
        }
    }
}
