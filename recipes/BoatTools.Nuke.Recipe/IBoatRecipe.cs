namespace BoatTools.Nuke;

/// <summary>
/// A pipeline for any .NET repository: <c>build</c> restores, compiles and tests, and has the stages <c>package</c> and
/// <c>publish</c>.
/// </summary>
/// <example>
/// <code>
/// [BoatTargets]
/// class Build : NukeBuild, IBoatRecipe
/// {
///     static int Main() => Execute&lt;Build&gt;();
/// }
/// </code>
/// </example>
public interface IBoatRecipe : IBoatWorkspace
{
    BoatSettings IBoatWorkspace.BoatSettings => CreateSettings();

    /// <summary>
    /// The recipe's settings, for a build that implements <see cref="IBoatWorkspace.BoatSettings"/> to add its own.
    /// </summary>
    static BoatSettings CreateSettings()
    {
        using var preset = new StreamReader(
            typeof(IBoatRecipe).Assembly.GetManifestResourceStream("dotnet-preset.json")!);
        return new BoatSettings().AddPreset("BoatTools.Nuke.Recipe", preset.ReadToEnd());
    }
}
