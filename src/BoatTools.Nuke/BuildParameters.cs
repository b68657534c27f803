using System.Collections.Concurrent;
using System.Reflection;
using BoatTools.Arguments;
using BoatTools.Collections;
using BoatTools.Scripts;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>The parameters that a build declares itself.</summary>
internal static class BuildParameters
{
    private const BindingFlags Members =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, List<(string Name, MemberInfo Member)>> Known = new();

    public static bool Declares(Type build, string name) =>
        Of(build).Exists(parameter => Flags.SameName(parameter.Name, name));

    public static object? ValueOf(object build, string name) =>
        Of(build.GetType())
            .Where(parameter => Flags.SameName(parameter.Name, name))
            .Select(parameter => Read(parameter.Member, build))
            .FirstOrDefault();

    /// <summary>All of them as text for a cache key, whether they come from a flag, a variable or a file.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Describe(object build, string root) =>
        Of(build.GetType())
            .Select(parameter => KeyValuePair.Create(parameter.Name, KeyText.Of(Read(parameter.Member, build), root)));

    /// <summary>Whether code lists the values of one of them, and so may list others in the next run.</summary>
    public static bool HasComputedValues(Type build) =>
        Of(build).Select(parameter => parameter.Member.GetCustomAttribute<ParameterAttribute>())
            .OfType<ParameterAttribute>()
            .Any(ComputesValues);

    private static bool ComputesValues(ParameterAttribute parameter) =>
        parameter.ValueProviderMember is not null
        || parameter.GetType().GetMethod(nameof(parameter.GetValueSet))?.DeclaringType != typeof(ParameterAttribute);

    private static List<(string Name, MemberInfo Member)> Of(Type build) => Known.GetOrAdd(build, _ =>
    {
        var types = Graphs.PostOrder(
            [build],
            type => type.BaseType is { } parent ? [parent, .. type.GetInterfaces()] : []);
        var members = types.Where(IsBuildsOwn)
            .SelectMany(type => type.GetMembers(Members))
            .Where(member => member.IsDefined(typeof(ParameterAttribute)));
        return [.. members.Select(member => (NameOf(member), member))];
    });

    private static bool IsBuildsOwn(Type type) =>
        type.Assembly != typeof(NukeBuild).Assembly && type != typeof(IBoatFlags) && type != typeof(object);

    private static string NameOf(MemberInfo member) =>
        member.DeclaringType?.GetCustomAttribute<ParameterPrefixAttribute>()?.Prefix
        + (member.GetCustomAttribute<ParameterAttribute>()?.Name ?? member.Name);

    private static object? Read(MemberInfo member, object build)
    {
        try
        {
            return member is FieldInfo field ? field.GetValue(build) : (member as PropertyInfo)?.GetValue(build);
        }
        catch (TargetInvocationException)
        {
            // A component's parameter may insist on a value that this run has no use for.
            return null;
        }
    }
}
