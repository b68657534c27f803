using System.Runtime.CompilerServices;

namespace BoatTools.Tests;

/// <summary>A fact that needs Node.js and the packages of tests/node.</summary>
public sealed class NodeFactAttribute : FactAttribute
{
    public NodeFactAttribute(params string[] programs) =>
        Skip = Needs.Reason(["sh", "node", .. programs]) ?? (Directory.Exists(Modules) ? null : "Run 'npm install' in tests/node.");

    public static string Modules { get; } = Beside("../node/node_modules");

    private static string Beside(string path, [CallerFilePath] string thisFile = "") => Path.GetFullPath($"{thisFile}/../{path}");
}
