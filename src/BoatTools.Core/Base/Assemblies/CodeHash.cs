using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using BoatTools.Collections;
using BoatTools.Files;

namespace BoatTools.Assemblies;

/// <summary>
/// Text that changes with an assembly's code and with nothing else. The assembly's own identity does not serve: a Cake
/// script gets a new one in every run, and a Nuke build in every commit and checkout.
/// </summary>
internal static class CodeHash
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    // Their identity serves, since they come from packages.
    private static readonly string[] Platforms = ["System.", "Microsoft.", "Cake.", "Nuke.", "Fallout.", "BoatTools."];

    private static readonly ConcurrentDictionary<Assembly, string> Known = new();

    /// <summary>With the assemblies of the projects that it refers to.</summary>
    public static string Of(Assembly assembly) => IsPlatform(assembly)
        ? Identity(assembly)
        : Known.GetOrAdd(assembly, _ => Digest.Of(Graphs.PostOrder([assembly], ReferencedProjects).Select(Compute)));

    /// <summary>For the user's code in these objects and delegates, which a host may have wrapped in its own.</summary>
    public static string Behind(IEnumerable<object> code)
    {
        var assemblies = Graphs.PostOrder(code, Wrapped).Select(AssemblyOf).Distinct();
        var own = assemblies.Where(assembly => !IsPlatform(assembly) || assembly == Assembly.GetEntryAssembly());
        return Digest.Of(own.Select(Of).Order(StringComparer.Ordinal));
    }

    private static bool IsPlatform(Assembly assembly) =>
        Array.Exists(Platforms, start => assembly.FullName?.StartsWith(start, StringComparison.Ordinal) == true);

    private static string Identity(Assembly assembly) => assembly.ManifestModule.ModuleVersionId.ToString();

    private static Assembly AssemblyOf(object code) =>
        code is Delegate call ? call.Method.Module.Assembly : code.GetType().Assembly;

    private static IEnumerable<object> Wrapped(object code)
    {
        if (code is Delegate call)
        {
            return call.Target is null ? [] : [call.Target];
        }

        var type = code.GetType();
        var isHostsClosure = IsPlatform(type.Assembly) && type.IsDefined(typeof(CompilerGeneratedAttribute));
        return isHostsClosure
            ? type.GetFields().Where(field => !field.IsStatic).Select(field => field.GetValue(code)).OfType<object>()
            : [];
    }

    // A project's symbols are copied along with it, and a package's are not.
    private static IEnumerable<Assembly> ReferencedProjects(Assembly assembly)
    {
        var folder = Path.GetDirectoryName(assembly.Location);
        var context = AssemblyLoadContext.GetLoadContext(assembly);
        if (folder is null || context is null)
        {
            return [];
        }

        var names = assembly.GetReferencedAssemblies()
            .Where(name => File.Exists(Path.Join(folder, $"{name.Name}.pdb")));
        return names.Select(context.LoadFromAssemblyName).Where(referenced => !IsPlatform(referenced));
    }

    private static unsafe string Compute(Assembly assembly)
    {
        if (!assembly.TryGetRawMetadata(out var start, out var length))
        {
            return Identity(assembly);
        }

        try
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', Names(new MetadataReader(start, length)))));
            foreach (var method in assembly.GetTypes().SelectMany(MethodsOf).OrderBy(method => method.MetadataToken))
            {
                hash.AppendData(method.GetMethodBody()?.GetILAsByteArray() ?? []);
            }

            foreach (var name in assembly.GetManifestResourceNames())
            {
                using var resource = assembly.GetManifestResourceStream(name);
                hash.AppendData(SHA256.HashData(resource ?? Stream.Null));
            }

            return Convert.ToHexString(hash.GetHashAndReset());
        }
        catch (Exception error) when (error is ReflectionTypeLoadException or TypeLoadException or IOException)
        {
            return Identity(assembly);
        }

        static IEnumerable<MethodBase> MethodsOf(Type type) =>
            [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];
    }

    // Instructions refer to texts and to other code by number only. A constant array's field is named after its
    // content.
    private static List<string> Names(MetadataReader reader)
    {
        var texts = new List<string>();
        for (var text = reader.GetNextHandle(default(UserStringHandle)); !text.IsNil; text = reader.GetNextHandle(text))
        {
            texts.Add(reader.GetUserString(text));
        }

        StringHandle[] names =
        [
            .. reader.MemberReferences.Select(member => reader.GetMemberReference(member).Name),
            .. reader.TypeReferences.Select(type => reader.GetTypeReference(type).Name),
            .. reader.FieldDefinitions.Select(field => reader.GetFieldDefinition(field).Name),
        ];
        var libraries = reader.AssemblyReferences
            .Select(reader.GetAssemblyReference)
            .Select(library => $"{reader.GetString(library.Name)} {library.Version}");
        return [.. texts, .. names.Select(reader.GetString), .. libraries];
    }
}
