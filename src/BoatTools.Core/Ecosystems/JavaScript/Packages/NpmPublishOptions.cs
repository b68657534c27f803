using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using BoatTools.Executors;

namespace BoatTools.JavaScript.Packages;

internal sealed record NpmPublishOptions : FeedOptions
{
    [Description("The folder with the package.json, from the workspace root. By default it is the project's.")]
    public string? PackageRoot { get; init; }

    [Description("The registry's address. By default npm's own settings decide.")]
    public string? Registry { get; init; }

    [Description("The tag to publish under.")]
    public string? Tag { get; init; }

    [Description("Who may install a scoped package.")]
    [AllowedValues("public", "restricted")]
    public string? Access { get; init; }

    [Description("The environment variable that holds the token.")]
    public string KeyVariable { get; init; } = "NPM_TOKEN";
}
