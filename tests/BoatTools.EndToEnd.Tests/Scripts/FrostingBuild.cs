using BoatTools;
using BoatTools.Executors;
using Cake.BoatTools;
using Cake.Common;
using Cake.Common.Diagnostics;
using Cake.Core;
using Cake.Frosting;

return new CakeHost().UseTaskSetup<Announce>().UseBoatTools(Acme.Settings(Traced.Trace)).Run(args);

public class Announce : FrostingTaskSetup
{
    public override void Setup(ICakeContext context, ITaskSetupContext info) => context.Information("setup of {0}", info.Task.Name);
}

public abstract class Traced(string line) : FrostingTask
{
    public static void Trace(string line) => File.AppendAllLines("trace", [line]);

    public override void Run(ICakeContext context) => Trace(line);
}

public class Key() : Traced("key");

[TaskName("Sign"), IsDependentOn(typeof(Key)), IsDependentOnTarget("my-app:build")]
public class SignTask() : Traced("sign")
{
    public override bool ShouldRun(ICakeContext context) => !context.HasArgument("unsigned");
}

[IsDependentOnTarget("my-app:build")]
public class Deploy() : Traced("script-deploy");

public class Throw : FrostingTask
{
    public override void Run(ICakeContext context) => throw new Exception("thrown by the script");
}

public class Inspect : FrostingTask
{
    public override void Run(ICakeContext context)
    {
        Traced.Trace(context.BoatWorkspace().GetProject("my-app").Targets["compile"].Configurations[0]);
        Traced.Trace((string)context.BoatOptions("my-app:compile:production")["command"]);
        Traced.Trace(string.Join(",", context.BoatPlan("my-app:build", new Dictionary<string, string> { ["run"] = "package" }).Steps));
        context.BoatRunTarget("my-app:build");
    }
}
