// A script cannot load an addin that is not built yet. This one packs the addin, then hands its
// command line to build/pipeline.cake, which loads the package as any user's script would.
var bootstrap = MakeAbsolute(Directory("artifacts/bootstrap"));
var feed = bootstrap.Combine("feed");
var tools = bootstrap.Combine("tools");

// Cake keeps an addin that it has installed, so the previous one has to go.
CleanDirectories(new[] { feed, tools });
DotNetPack("src/Cake.BoatTools/Cake.BoatTools.csproj", new DotNetPackSettings
{
    Configuration = "Debug",
    OutputDirectory = feed,
    Verbosity = DotNetVerbosity.Quiet,
});

// Cake's own process layer does not escape quotes.
var pipeline = new System.Diagnostics.ProcessStartInfo("dotnet")
{
    ArgumentList = { Environment.GetCommandLineArgs()[0], "build/pipeline.cake" },
    Environment =
    {
        ["CAKE_NUGET_SOURCE"] = feed.FullPath,
        ["CAKE_PATHS_TOOLS"] = tools.FullPath,
        ["CAKE_SETTINGS_SKIPPACKAGEVERSIONCHECK"] = "true",
    },
};
foreach (var argument in Environment.GetCommandLineArgs().Skip(1).Where(argument => !argument.EndsWith("build.cake")))
{
    pipeline.ArgumentList.Add(argument);
}

using (var process = System.Diagnostics.Process.Start(pipeline))
{
    process.WaitForExit();
    Environment.Exit(process.ExitCode);
}
