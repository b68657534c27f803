var target = Argument("target", "build");

void Trace(string line) => System.IO.File.AppendAllLines("trace", new[] { line });

TaskSetup(context => Information("setup of {0}", context.Task.Name));

Task("Key").Does(() => Trace("key"));
Task("Sign").IsDependentOn("Key").IsDependentOn("my-app:build").WithCriteria(() => !HasArgument("unsigned")).Does(() => Trace("sign"));
Task("Deploy").IsDependentOn("my-app:build").Does(() => Trace("script-deploy"));
Task("Throw").Does(() => { throw new Exception("thrown by the script"); });
Task("Inspect").Does(() =>
{
    Trace(BoatWorkspace().GetProject("my-app").Targets["compile"].Configurations[0]);
    Trace((string)BoatOptions("my-app:compile:production")["command"]);
    Trace(string.Join(",", BoatPlan("my-app:build", new Dictionary<string, string> { ["run"] = "package" }).Steps));
    BoatRunTarget("my-app:build");
});

BoatRegisterTasks(Task, target, Acme.Settings(text => Trace(text + EnvironmentVariable("NOT_SET_ANYWHERE"))));
RunTarget(target);
