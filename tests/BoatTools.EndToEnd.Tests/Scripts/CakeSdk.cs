using Cake.BoatTools;
using Cake.Core;
using Cake.Core.Scripting;
using Cake.Frosting;
using Microsoft.Extensions.DependencyInjection;

// Cake.Sdk's generator writes a static Task beside a static ScriptHost, and runs the engine with a host of its own.
public static class Program
{
    public static IScriptHost ScriptHost { get; private set; }

    public static CakeTaskBuilder Task(string name) => ScriptHost.Task(name);

    static void Main()
    {
        IServiceCollection services = null;
        new CakeHost().ConfigureServices(all => services = all);
        services.AddSingleton<ICakeArguments>(new CakeArguments(Array.Empty<string>().ToLookup(name => name)));
        services.AddSingleton<Cake.Core.Configuration.ICakeConfiguration>(new Cake.Core.Configuration.CakeConfiguration(new Dictionary<string, string>()));
        var provider = services.BuildServiceProvider();
        ScriptHost = new Host(provider.GetRequiredService<ICakeEngine>(), provider.GetRequiredService<ICakeContext>());

        Task("Sign").IsDependentOn("my-app:zip").Retries(1).Does(() => File.AppendAllLines("trace", ["sign"]));
        ScriptHost.Context.BoatRegisterTasks(Task, "Sign");
        ScriptHost.RunTarget("Sign");
    }

    class Host(ICakeEngine engine, ICakeContext context) : ScriptHost(engine, context)
    {
        public override Task<CakeReport> RunTargetAsync(string target) => RunTargetsAsync([target]);

        public override Task<CakeReport> RunTargetsAsync(IEnumerable<string> targets) =>
            Engine.RunTargetAsync(Context, new DefaultExecutionStrategy(Context.Log, new CakeReportPrinter(new CakeConsole(Context.Environment), Context)), Settings.SetTargets(targets));
    }
}
