using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Security.Cryptography;
using System.Text;

namespace BoatTools.Executors;

/// <summary>
/// Text that changes with an assembly's code and with nothing else. The assembly's own identity does not serve: a Cake script
/// gets a new one in every run, and a Nuke build in every commit and checkout.
/// </summary>
internal static class CodeHash
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly ConcurrentDictionary<Assembly, string> Known = new();

    public static string Of(Assembly assembly) => assembly == typeof(CodeHash).Assembly ? Identity(assembly) : Known.GetOrAdd(assembly, Compute);

    private static string Identity(Assembly assembly) => assembly.ManifestModule.ModuleVersionId.ToString();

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
            var methods = assembly.GetTypes().SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)));
            foreach (var method in methods.OrderBy(method => method.MetadataToken))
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
    }

    // Instructions refer to texts and to other code by number only. A constant array's field is named after its content.
    private static List<string> Names(MetadataReader reader)
    {
        var texts = new List<string>();
        for (var text = reader.GetNextHandle(default(UserStringHandle)); !text.IsNil; text = reader.GetNextHandle(text))
        {
            texts.Add(reader.GetUserString(text));
        }

        var names = reader.MemberReferences.Select(member => reader.GetMemberReference(member).Name)
            .Concat(reader.TypeReferences.Select(type => reader.GetTypeReference(type).Name))
            .Concat(reader.FieldDefinitions.Select(field => reader.GetFieldDefinition(field).Name));
        var libraries = reader.AssemblyReferences.Select(reader.GetAssemblyReference).Select(library => $"{reader.GetString(library.Name)} {library.Version}");
        return [.. texts, .. names.Select(reader.GetString), .. libraries];
    }
}
