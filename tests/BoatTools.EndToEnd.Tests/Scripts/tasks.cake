var targets = Arguments<string>("target", new[] { "All" });
var release = Argument("release", "none");

record BuildData(string Version);

void Trace(string line) { lock (targets) System.IO.File.AppendAllLines("trace", new[] { line }); }

void Work(string name)
{
    Information("{0} logs", name);
    Console.WriteLine($"{name} prints");
    var code = StartProcess("sh", $"work.sh {name} {release}");
    Console.WriteLine($"{name} ends");
    if (code != 0) throw new Exception($"{name} broke");
}

Setup(_ => new BuildData(EnvironmentVariable("VERSION")));

Task("Site").Inputs("docs/**/*.md").Outputs("out").KeyedOn<BuildData>(data => data.Version).Does(() => Work("Site"));
Task("Left").InParallel().WithCriteria(() => { Trace("asked"); return true; }).Does(() => Work("Left"));
Task("Right").InParallel().DoesForEach(() => new[] { "Right" }, name => Work(name));
Task("Never").InParallel().WithCriteria(() => false).Does(() => Work("Never"));
Task("All").IsDependentOn("Left").IsDependentOn("Right").IsDependentOn("Never");
Task("Flaky").Retries(1).Timeout(TimeSpan.FromSeconds(2)).Does(() => Work("Flaky"));
Task("Forgiven").InParallel().Does(() => Work("Forgiven")).OnError(error => Trace("handled")).Finally(() => Trace("finally"));
Task("Later").IsDependentOn("Forgiven").Does(() => Work("Later"));
var up = Task("Up").Does(() => Work("Up"));
Task("Check").Does(() => Work("Check"));
Task("Push").IsDependentOn("Check").Does(() => Work("Push"));
Task("Down").Does(() => Work("Down"));
Task("Ci").Chain(chain => chain
    .PreTargets(up)
    .Targets("*:build:Release")
    .Stage("check", stage => stage.Targets("Check"))
    .Stage("push", stage => stage.Explicit().Targets("Push"))
    .FinallyTargets("Down"));
Task("Yaml").IsDependentOn("*:build").Does(() => Trace($"{typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version.Major} {typeof(Scriban.Template).Assembly.GetName().Version.Major}"));

BoatRegisterTasks(Task, targets);
RunTargets(targets);
