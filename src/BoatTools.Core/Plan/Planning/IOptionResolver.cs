using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>What the planner needs from the executors.</summary>
internal interface IOptionResolver
{
    /// <summary>
    /// Completes a target's options with its executor's defaults and the flags that reach it, and checks the result.
    /// </summary>
    JObject Resolve(TargetDefinition target, JObject options, Flags flags, Faults faults);
}
