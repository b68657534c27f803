using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace BoatTools.Generators.BuiltIn;

internal record VersionOptions
{
    [Description("The version of BoatTools to refer to.")]
    [RegularExpression("[0-9][0-9A-Za-z.-]*")]
    public string BoatVersion { get; init; } = OwnVersion();

    private static string OwnVersion()
    {
        var attribute = typeof(VersionOptions).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?? throw new InvalidOperationException("The engine was built without a version.");
        return attribute.InformationalVersion.Split('+')[0];
    }
}
