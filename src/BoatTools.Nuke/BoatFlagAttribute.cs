using System.Reflection;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>
/// Declares one of our flags to Nuke, unless the build has a parameter of that name. Nuke cannot read its parameters
/// file for a name that two members have.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BoatFlagAttribute : ParameterAttribute
{
    // An attribute is not told whose member it is on, and Nuke asks before it tells any extension about the build.
    private static readonly Lazy<Type[]> Builds = new(() =>
        Array.FindAll(Assembly.GetEntryAssembly()?.GetTypes() ?? [], IsBuild));

    public BoatFlagAttribute(string name, string description)
        : base(description)
    {
        var isTaken = Array.Exists(Builds.Value, build => BuildParameters.Declares(build, name));
        Name = isTaken ? $"Boat{name}" : name;
        List = !isTaken;
    }

    private static bool IsBuild(Type type) => type.IsClass && type.IsAssignableTo(typeof(IBoatFlags));
}
