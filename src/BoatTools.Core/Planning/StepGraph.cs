using BoatTools.Diagnostics;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>
/// The steps of one plan while it is being made. A step is appended once all that it waits for is there, so the
/// list is in running order. Whatever is requested or depended on is made once; a chain's member is made each time.
/// </summary>
internal sealed class StepGraph(PlanRequest request, NameResolver names, StepOptions options, Faults faults)
{
    private readonly RequestedWork _requested = new(request, names);
    private readonly Scope _top = new(request.Flags.Value("configuration"));
    private readonly List<Step> _steps = [];
    private readonly Dictionary<Work, SharedStep> _shared = [];
    private readonly Dictionary<Work, Step> _latest = [];
    private readonly HashSet<object> _planned = [];
    private readonly OpenWork _open = new(faults);

    public IReadOnlyList<Step> Steps => _steps;

    public List<PlanRoot> AddRequested()
    {
        if (request.Composed is var (reference, overrides))
        {
            var work = Work.Of(reference.Target, reference.Configuration);
            _open.TryEnter(work, null);
            Add(work, new Scope(reference.Configuration), Flags.None, overrides, member: null).IsRequested = true;
            _open.Leave();
        }

        var roots = new List<PlanRoot>();
        foreach (var name in request.Targets.Distinct())
        {
            if (_requested.Resolve(name) is null)
            {
                faults.Add(null, $"There is no target '{name}'.{names.HintForRequest(name)}");
            }
            else if (AddNamed(name, _top with { After = [.. roots.Select(root => root.Step)] }, alwaysAStep: true) is [var step])
            {
                roots.Add(new PlanRoot(name, step));
            }
        }

        return roots;
    }

    public void AddUnlessPlanned(Work work)
    {
        if (!_planned.Contains(work.Subject))
        {
            AddShared(work, _top, null, null);
        }
    }

    // A name from the request or the script: one step for project:target, a group for a bare name.
    private List<Step> AddNamed(string name, Scope scope, bool alwaysAStep = false)
    {
        var all = _requested.Resolve(name) ?? [];
        var steps = all.Select(work => AddShared(work, scope, null, null)).OfType<Step>().ToList();
        var isBare = all is not [var only] || name.StartsWith(NameResolver.EveryProject, StringComparison.Ordinal) || string.Equals(only.Target?.Name, name, StringComparison.OrdinalIgnoreCase);
        return isBare && alwaysAStep ? [Append(new Step(StepKind.Group, name) { Needs = steps, After = scope.After })] : steps;
    }

    private Step? AddShared(Work work, Scope scope, Step? dependent, TargetDependency? entry)
    {
        var handedOn = entry is { ForwardsConfiguration: true } ? dependent!.Configuration : null;
        scope = scope with { Asked = work.Configuration ?? handedOn ?? scope.Asked, Nesting = 0 };
        work = Configure(work, scope);
        var isLeftToChain = _open.IsLeftToChain(work);
        if (_shared.TryGetValue(work, out var shared) && !isLeftToChain)
        {
            return _open.IsOpen(shared.Scope.Chain) ? shared.Step : shared.Release();
        }

        // What has run as a member need not run again for a later member. Hosts, too, run a dependency once.
        var earlier = scope.Chain is not null || work.Script is not null ? _latest.GetValueOrDefault(work) : null;
        if (earlier is not null || isLeftToChain || !_open.TryEnter(work, entry?.Origin))
        {
            return earlier;
        }

        var isRequested = _requested.Contains(work);
        var flags = isRequested ? request.Flags : entry is { ForwardsFlags: true } ? request.Flags.Without("run") : Flags.None;
        var forwarded = entry is { ForwardsOptions: true } && !isRequested ? dependent!.Target!.OptionsFor(dependent.Configuration) : null;
        var step = Add(work, scope, flags, forwarded, member: null);
        step.IsRequested = isRequested;
        _open.Leave();
        _shared[work] = new SharedStep(step, scope);
        return step;
    }

    private Step? AddMember(ChainMember member, Work work, Scope scope)
    {
        scope = scope with { Asked = work.Configuration ?? scope.Asked };
        work = Configure(work, scope);
        if (work.Target is not { IsChain: true })
        {
            return Add(work, scope, Flags.None, null, member);
        }

        if (!_open.TryEnter(work, member.Origin))
        {
            return null;
        }

        var step = Add(work, scope, Flags.None, null, member);
        _open.Leave();
        return step;
    }

    // Such a member asks for the target as the command line would, so its steps are shared and may run side by side.
    private Step AddEverywhere(ChainMember member, Scope scope)
    {
        scope = scope with { Asked = scope.Asked ?? scope.Chain!.Configuration };
        var all = _requested.Add(names.Members(member).ConvertAll(work => Configure(work, scope)));
        var steps = all.Select(work => AddShared(work, scope, null, null)).OfType<Step>().ToList();
        steps.ForEach(step => step.IsRequested = true);
        return Append(new Step(StepKind.Group, member.Name) { Needs = steps, Follows = scope.Follows, After = scope.After, Chain = scope.Chain, Stage = member.Stage, MemberOrigin = member.Origin });
    }

    private static Work Configure(Work work, Scope scope) =>
        work with { Configuration = work.Target?.ChooseConfiguration(scope.Asked, scope.Chain?.Configuration) };

    private Step Add(Work work, Scope scope, Flags flags, JObject? forwarded, ChainMember? member) => Graphs.Recurse(() =>
    {
        var kind = work.Target is null ? StepKind.Script : work.Target.IsChain ? StepKind.Chain : StepKind.Target;
        var step = new Step(kind, work.ToString())
        {
            Target = work.Target,
            Script = work.Script,
            Configuration = work.Configuration,
            Options = work.Target is null ? [] : options.Resolve(work.Target, work.Configuration, flags, forwarded),
            Chain = member is null ? null : scope.Chain,
            Stage = member?.Stage,
            MemberOrigin = member?.Origin,
            Follows = scope.Follows,

            // Script tasks run alone anyway, and the host's own ordering rules must stay free to move them.
            After = kind == StepKind.Script ? [] : scope.After,
        };
        step.Needs = work.Target is null
            ? AddScriptNeeds(work.Script!, scope)
            : [.. names.Dependencies(work.Target).Select(need => AddShared(need.Work, scope, step, need.Entry)).OfType<Step>().Distinct()];
        if (kind == StepKind.Chain)
        {
            step.Needs = [.. step.Needs, .. AddMembers(step, scope)];
        }

        _planned.Add(work.Subject);
        return _latest[work] = Append(step);
    });

    // A script lists its dependencies in the order that it expects them to run.
    private List<Step> AddScriptNeeds(ScriptTask script, Scope scope)
    {
        var needs = new List<Step>();
        foreach (var name in script.Needs)
        {
            if (_requested.Resolve(name) is null && !script.Optional.Contains(name))
            {
                faults.Add(null, $"The script's '{script.Name}' depends on '{name}', which does not exist.{names.HintForRequest(name)}");
            }

            needs.AddRange(AddNamed(name, scope with { After = [.. scope.After, .. needs] }));
        }

        return [.. needs.Distinct()];
    }

    private List<Step> AddMembers(Step step, Scope outer)
    {
        var target = step.Target!;
        if (outer.Nesting >= Limits.ChainNesting)
        {
            throw new BoatException(new Fault(target.Origin, $"Chains are nested deeper than the limit of {Limits.ChainNesting} levels at '{target}'."));
        }

        var chain = new Chain(step.Options, faults);
        var meanings = chain.AllMembers.Select(member => member.Name).Distinct().ToDictionary(name => name, name => names.Member(name, target.Project));
        var scope = outer with { Chain = step, Follows = [.. outer.Follows, .. step.Needs], Nesting = outer.Nesting + 1 };
        var members = new List<Step>();
        _open.EnterChain(step, meanings.Values.OfType<Work>());
        foreach (var member in chain.Order(member => meanings[member.Name] ?? (object)member.Name))
        {
            var isEverywhere = target.Project.IsWorkspace && member.Name.StartsWith(NameResolver.EveryProject, StringComparison.Ordinal);
            if (meanings[member.Name] is null && !isEverywhere)
            {
                faults.Add(member.Origin, $"The chain '{target}' names '{member.Name}', which is neither a target nor a task of the script.{names.HintForMember(member.Name, target.Project)}");
            }
            else if ((isEverywhere ? AddEverywhere(member, scope) : AddMember(member, meanings[member.Name]!, scope)) is { } added)
            {
                members.Add(added);
                scope = scope with { Follows = [added] };
            }
        }

        _open.LeaveChain(step);
        return members;
    }

    private Step Append(Step step)
    {
        _steps.Add(step);
        return _steps.Count <= Limits.PlanSteps
            ? step
            : throw new BoatException(new Fault(
                (step.Chain ?? step).Target?.Origin,
                $"The plan is larger than the limit of {Limits.PlanSteps} steps. Chains that hold one another more than once multiply their members."));
    }
}
