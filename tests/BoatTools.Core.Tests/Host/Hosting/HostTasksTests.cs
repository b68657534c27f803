using BoatTools.Json;
using BoatTools.Requests;

namespace BoatTools.Tests.Hosting;

public sealed class HostTasksTests
{
    [Fact]
    public void A_very_large_plan_is_folded_around_script_tasks()
    {
        var members = string.Concat(Enumerable.Repeat("'a',", 300));
        var plan = new MemoryWorkspace().Project("app", $"'build': {{CHAIN, 'options': {{'targets': [{members} 'Sign', {members}]}}}}", "a").Script("Sign").Plan("app:build");
        Assert.Equal(
            ["app:a to app:a (300) (300 steps)", "Sign", "app:a (301) to app:a (600) (300 steps)", "app:build"],
            HostTasks.From(plan, mayFold: true).Select(task => task.Name));
        Assert.Equal(602, HostTasks.From(plan, mayFold: false).Count);
    }
}
