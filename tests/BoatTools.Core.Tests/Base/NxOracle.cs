using Newtonsoft.Json;

namespace BoatTools.Tests;

/// <summary>Asks the code of the installed Nx about many inputs, in one process.</summary>
internal static class NxOracle
{
    /// <param name="function">A JavaScript function of one input. It may require what Nx itself can.</param>
    /// <param name="inputs">They travel as JSON, as do the answers.</param>
    public static List<T> Ask<T>(string function, IEnumerable<object> inputs)
    {
        var nx = JsonConvert.ToString(Path.Join(NodeFactAttribute.Modules, "nx", "package.json"));
        using var workspace = new DiskWorkspace();
        workspace.Environment["NX_NO_CLOUD"] = "true";
        workspace.Write("inputs.json", JsonConvert.SerializeObject(inputs));
        workspace.Write("ask.cjs", $"""
            const inputs = require('./inputs.json');
            require = require('module').createRequire({nx});
            require('fs').writeFileSync('answers.json', JSON.stringify(inputs.map({function})));
            """);
        workspace.Shell("node ask.cjs");
        return JsonConvert.DeserializeObject<List<T>>(workspace.Files.Read("answers.json"));
    }
}
