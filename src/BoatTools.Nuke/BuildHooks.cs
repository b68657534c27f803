using System.Reflection;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>Tells whether any code of the build's own runs between its targets. Where none does, short cuts cannot be noticed.</summary>
internal static class BuildHooks
{
    public static bool Exist(NukeBuild build)
    {
        for (var type = build.GetType(); type != typeof(NukeBuild); type = type.BaseType!)
        {
            if (type.GetMethods(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Any(IsHook) || type.GetCustomAttributesData().Any(IsHook))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsHook(MethodInfo method) => method.Name == "OnBuildInitialized" || method.Name.StartsWith("OnTarget", StringComparison.Ordinal);

    private static bool IsHook(CustomAttributeData attribute) => attribute.AttributeType.IsAssignableTo(typeof(IBuildExtension)) && attribute.AttributeType != typeof(BoatTargetsAttribute);
}
