using Cake.BoatTools;
using Cake.Common;
using Cake.Common.Diagnostics;
using Cake.Core;
using Cake.Frosting;

return new CakeHost().UseContext<Context>().UseBoatTools().Run(args);

public class Context(ICakeContext context) : FrostingContext(context)
{
    public string Version => this.EnvironmentVariable("VERSION");
}

public abstract class Working : FrostingTask<Context>
{
    protected static void Trace(string line) { lock (typeof(Working)) File.AppendAllLines("trace", [line]); }

    public override void Run(Context context)
    {
        var name = GetType().Name;
        context.Information("{0} logs", name);
        Console.WriteLine($"{name} prints");
        var code = context.StartProcess("sh", $"work.sh {name} {context.Argument("release", "none")}");
        Console.WriteLine($"{name} ends");
        if (code != 0) throw new Exception($"{name} broke");
    }
}

[Inputs("docs/**/*.md"), Outputs("out"), KeyedOn(nameof(Context.Version))]
public class Site : Working;

[InParallel]
public class Left : Working
{
    public override bool ShouldRun(Context context) { Trace("asked"); return true; }
}

[InParallel]
public class Right : Working;

[InParallel]
public class Never : Working
{
    public override bool ShouldRun(Context context) => false;
}

[IsDependentOn(typeof(Left)), IsDependentOn(typeof(Right)), IsDependentOn(typeof(Never))]
public class All : FrostingTask;

[Retries(1), Timeout(2)]
public class Flaky : Working;

[InParallel]
public class Forgiven : Working
{
    public override void OnError(Exception exception, Context context) => Trace("handled");

    public override void Finally(Context context) => Trace("finally");
}

[IsDependentOn(typeof(Forgiven))]
public class Later : Working;

public class Up : Working;

public class Check : Working;

[IsDependentOn(typeof(Check))]
public class Push : Working;

public class Down : Working;

[Chain(PreTargets = [typeof(Up)], Targets = ["*:build:Release"], FinallyTargets = ["Down"])]
[Stage("check", Targets = [typeof(Check)])]
[Stage("push", Explicit = true, Targets = [typeof(Push)])]
public class Ci : FrostingTask;

[IsDependentOnTarget("*:build")]
public class Yaml : Working
{
    public override void Run(Context context) =>
        Trace($"{typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version.Major} {typeof(Scriban.Template).Assembly.GetName().Version.Major}");
}
