using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Planning;

/// <summary>Compares the planner with a model that simply carries the chain rules out, on random workspaces.</summary>
public sealed class ChainOrderPropertyTests
{
    private static readonly string[] Blocks = ["preTargets", "targets", "postTargets"];
    private static readonly string[] Configurations = ["dev", "prod"];

    [Fact]
    public void The_plan_has_the_order_of_the_naive_model()
    {
        var longest = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var targets = Generate(random);
            var stages = Stages(targets["c3"]["options"]).Select(stage => stage.Name).ToArray();
            var run = stages.Length > 0 && random.Next(2) == 0 ? Some(random, stages, 2) : null;
            var asked = random.Next(2) == 0 ? "prod" : null;
            var model = new Model(targets, asked);
            model.Run("c3", null, [], run);

            string[] flags = [.. run is null ? [] : new[] { $"run={string.Join(',', run)}" }, .. asked is null ? [] : new[] { $"configuration={asked}" }];
            var plan = new MemoryWorkspace().File("app/project.json", new JObject { ["targets"] = targets }.ToString()).Plan("app:c3", flags);
            var planned = plan.Steps.Where(step => step.Kind == StepKind.Target).Select(step => $"{step.Target.Name}:{step.Configuration}");
            Assert.Equal($"{seed}: {string.Join(' ', model.Trace)}", $"{seed}: {string.Join(' ', planned)}");
            Assert.All(plan.Steps, step => Assert.All(step.Predecessors, earlier => Assert.True(earlier.Index < step.Index)));
            longest = Math.Max(longest, model.Trace.Count);
        }

        Assert.True(longest > 50, "The generator no longer makes interesting chains.");
    }

    // A target refers only to those made before it, so there are no cycles.
    private static JObject Generate(Random random)
    {
        var targets = new JObject();
        foreach (var name in new[] { "t0", "t1", "t2", "t3", "t4", "t5", "c1", "c2", "c3" })
        {
            var earlier = targets.Properties().Select(target => target.Name).ToArray();
            var target = name[0] == 't'
                ? new JObject { ["command"] = "x", ["dependsOn"] = new JArray(Some(random, earlier, 2)) }
                : new JObject { ["executor"] = ExecutorNames.Chain, ["options"] = Chain(random, earlier) };
            var configurations = Some(random, Configurations, 2).Distinct().ToList();
            target["configurations"] = new JObject(configurations.Select(configuration => new JProperty(configuration, new JObject())));
            target["defaultConfiguration"] = random.Next(2) == 0 ? configurations.FirstOrDefault() : null;
            targets[name] = target;
        }

        return targets;
    }

    private static JObject Chain(Random random, string[] members)
    {
        var options = Part();
        options["stages"] = new JObject(Some(random, ["z", "a", "m"], 3).Distinct().Select(name => new JProperty(name, new JObject(Part().Properties()) { ["explicit"] = random.Next(2) == 0 })));
        if (random.Next(4) == 0)
        {
            options["run"] = new JArray(Some(random, ["z", "a", "m"], 2));
        }

        return options;

        JObject Part() => new(Blocks.Select(block => new JProperty(block, new JArray(Some(random, members, 2)))));
    }

    private static string[] Some(Random random, string[] items, int most) => items.Length == 0 ? [] : random.GetItems(items, random.Next(most + 1));

    private static IEnumerable<JProperty> Stages(JToken options) => ((JObject)options["stages"]).Properties();

    private sealed class Model(JObject targets, string asked)
    {
        public List<string> Trace { get; } = [];

        public void Run(string name, string inherited, string[] leftToChain, string[] run = null)
        {
            var configuration = Configure(name, inherited);
            if (targets[name]["options"] is not { } options)
            {
                foreach (var dependency in targets[name]["dependsOn"].Values<string>())
                {
                    if (!leftToChain.Contains(dependency) && !Trace.Contains($"{dependency}:{Configure(dependency, inherited)}"))
                    {
                        Run(dependency, inherited, leftToChain);
                    }
                }

                Trace.Add($"{name}:{configuration}");
                return;
            }

            run ??= options["run"]?.Values<string>().ToArray();
            var all = Stages(options).Select(stage => stage.Value).Prepend(options);
            var selected = Stages(options).Where(stage => run?.Contains(stage.Name) ?? !(bool)stage.Value["explicit"]).Select(stage => stage.Value).Prepend(options);
            string[] named = [.. leftToChain, .. Blocks.SelectMany(block => all.SelectMany(part => part[block].Values<string>()))];
            foreach (var block in Blocks)
            {
                var members = selected.SelectMany(part => part[block].Values<string>());
                (block == "targets" ? members : members.Distinct()).ToList().ForEach(member => Run(member, configuration, named));
            }
        }

        private string Configure(string name, string inherited) =>
            new[] { asked, inherited }.FirstOrDefault(candidate => candidate is not null && targets[name]["configurations"][candidate] is not null)
            ?? (string)targets[name]["defaultConfiguration"];
    }
}
