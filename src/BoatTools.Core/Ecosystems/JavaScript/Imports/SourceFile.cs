using BoatTools.Files;

namespace BoatTools.JavaScript.Imports;

/// <summary>What a source file imports.</summary>
/// <param name="Path">The file's path in the workspace.</param>
/// <param name="Specifiers">The texts that name what it imports, as they are written.</param>
/// <param name="Stamp">The stamp for which that holds. Where it is no proof, the file is scanned each time.</param>
internal sealed record SourceFile(string Path, string[] Specifiers, FileStamp Stamp = default);
