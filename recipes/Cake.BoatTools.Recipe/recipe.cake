// Runs the recipe where it is loaded, so a script's own tasks go above the #load line.

static string BoatRecipeFolder([System.Runtime.CompilerServices.CallerFilePath] string file = "") => System.IO.Path.GetDirectoryName(file);

{
    var preset = System.IO.File.ReadAllText(System.IO.Path.Combine(BoatRecipeFolder(), "dotnet-preset.json"));
    var requested = Argument("target", "build");
    BoatRegisterTasks(Task, requested, BoatGetSettings().AddPreset("Cake.BoatTools.Recipe", preset));
    RunTarget(requested);
}
