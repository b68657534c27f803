using BoatTools.Arguments;
using BoatTools.Collections;
using BoatTools.Diagnostics;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Planning;

/// <summary>
/// The steps of one plan while it is being made. A step is appended once all that it waits for is there, so the
/// list is in running order. Whatever is requested or depended on is made once; a chain's member is made each time.
/// </summary>
internal sealed class StepGraph
{
    private readonly PlanRequest _request;
    private readonly NameResolver _names;
    private readonly StepOptions _options;
    private readonly Faults _faults;
    private readonly RequestedWork _requested;
    private readonly OpenWork _open;
    private readonly ChainLayout _chains;
    private readonly Scope _top;
    private readonly List<Step> _steps = [];
    private readonly Dictionary<Work, SharedStep> _shared = [];
    private readonly Dictionary<Work, Step> _latest = [];
    private readonly HashSet<TargetDefinition> _planned = [];
    private readonly List<LeftDependency> _leftToChains = [];

    public StepGraph(PlanRequest request, NameResolver names, StepOptions options, Faults faults)
    {
        _request = request;
        _names = names;
        _options = options;
        _faults = faults;
        _requested = new RequestedWork(request, names);
        _open = new OpenWork(faults);
        _chains = new ChainLayout(this, names, _open, faults);
        _top = new Scope(request.Flags.Value("configuration"));
    }

    public IReadOnlyList<Step> Steps => _steps;

    /// <summary>The dependencies that were left to a chain, which has then not run them at all.</summary>
    public IEnumerable<LeftDependency> UnmetDependencies =>
        _leftToChains.Where(left => !_planned.Contains(left.Needed));

    public List<PlanRoot> AddRequested()
    {
        if (_request.Composed is var (reference, overrides))
        {
            var work = Work.Of(reference.Target, reference.Configuration);
            _open.TryEnter(work, null);
            var scope = new Scope(reference.Configuration);
            Add(work, _options.Resolve(work, Flags.None, overrides), scope, member: null).IsRequested = true;
            _open.Leave();
        }

        var roots = new List<PlanRoot>();
        foreach (var name in _request.Targets.Distinct())
        {
            if (_requested.Resolve(name) is null)
            {
                _faults.Add(null, $"There is no target '{name}'.{_names.HintForRequest(name)}");
            }
            else if (AddRoot(name, _top.Behind(roots.Select(root => root.Step))) is { } step)
            {
                roots.Add(new PlanRoot(name, step));
            }
        }

        return roots;
    }

    public void AddUnlessPlanned(Work work)
    {
        if (!_planned.Contains(work.Definition))
        {
            AddShared(work, _top, null, null);
        }
    }

    /// <summary>Null where the member would close a cycle.</summary>
    public Step? AddMember(ChainMember member, Work work, Scope scope)
    {
        scope = scope with { Asked = work.Configuration ?? scope.Asked };
        work = work.Configured(scope.Asked, scope.Chain?.Configuration);
        if (!work.Definition.IsChain)
        {
            return Add(work, _options.Resolve(work, Flags.None), scope, member);
        }

        if (!_open.TryEnter(work, member.Origin))
        {
            return null;
        }

        var step = Add(work, _options.Resolve(work, Flags.None), scope, member);
        _open.Leave();
        return step;
    }

    /// <summary>
    /// Such a member asks for a target as the command line would, so its steps are shared and may run side by side.
    /// </summary>
    public Step AddEverywhere(ChainMember member, Scope scope)
    {
        scope = scope with { Asked = scope.Asked ?? scope.Chain?.Configuration };
        var meant = _names.Members(member).ConvertAll(work => work.Configured(scope.Asked, scope.Chain?.Configuration));
        var steps = AddAllShared(_requested.Add(meant), scope);
        steps.ForEach(step => step.IsRequested = true);
        return AddGroup(member.Name, steps, scope, member);
    }

    // One step for project:target or a script task, and a group for a bare name.
    private Step? AddRoot(string name, Scope scope)
    {
        var meant = _requested.Resolve(name) ?? [];
        var steps = AddAllShared(meant, scope);
        var isBare = meant is not [var only]
            || name.StartsWith(NameResolver.EveryProject, StringComparison.Ordinal)
            || string.Equals(only.Target?.Name, name, StringComparison.OrdinalIgnoreCase);
        return isBare ? AddGroup(name, steps, scope, member: null) : steps.FirstOrDefault();
    }

    private Step AddGroup(string name, List<Step> steps, Scope scope, ChainMember? member) =>
        Append(scope.Place(new GroupStep(name, _names.InEveryProject(name).Target) { Needs = steps }, member));

    private List<Step> AddAllShared(List<Work> all, Scope scope, DefinedStep? dependent = null) =>
        [.. all.Select(work => AddShared(work, scope, dependent, null)).OfType<Step>()];

    private Step? AddShared(Work work, Scope scope, DefinedStep? dependent, TargetDependency? entry)
    {
        var handedOn = entry is { ForwardsConfiguration: true } ? dependent?.Configuration : null;
        scope = scope with { Asked = work.Configuration ?? handedOn ?? scope.Asked, Nesting = 0 };
        work = work.Configured(scope.Asked, scope.Chain?.Configuration);
        var member = _open.MemberFor(work);
        if (member is null && !_open.Encloses(work) && _shared.TryGetValue(work, out var shared))
        {
            return _open.IsOpen(shared.Scope.Chain) ? shared.Step : shared.Release();
        }

        // What has run as a member need not run again for a later member. Hosts, too, run a dependency once.
        var mayHaveRun = scope.Chain is not null || work.Script is not null;
        if (mayHaveRun && _latest.TryGetValue(work, out var earlier))
        {
            return earlier;
        }

        if (_open.Encloses(work))
        {
            return null;
        }

        // A script task's own dependencies run before it, as its host promises.
        if (member is not null && dependent is not ScriptStep)
        {
            _leftToChains.Add(new LeftDependency(dependent?.Definition, work.Definition, member));
            return null;
        }

        if (!_open.TryEnter(work, entry?.Origin, _request.IgnoresCycles && entry is not null))
        {
            return null;
        }

        var step = Add(work, OptionsOfShared(work, dependent, entry), scope, member: null);
        step.IsRequested = _requested.Contains(work);
        _open.Leave();
        _shared[work] = new SharedStep(step, scope);
        return step;
    }

    private JObject OptionsOfShared(Work work, DefinedStep? dependent, TargetDependency? entry)
    {
        if (_requested.Contains(work))
        {
            return _options.Resolve(work, _request.Flags);
        }

        var flags = entry is { ForwardsFlags: true } ? _request.Flags.Without("run") : Flags.None;
        var forwarded = entry is { ForwardsOptions: true }
            ? dependent?.Definition.OptionsFor(dependent.Configuration)
            : null;
        return _options.Resolve(work, flags, forwarded);
    }

    private Step Add(Work work, JObject options, Scope scope, ChainMember? member) => Graphs.Recurse(() =>
    {
        var parts = PartsOf(work, options);
        var step = scope.Place(Create(work, options, parts is [var only] ? only : null), member);
        step.Needs = step is ScriptStep script ? AddNeedsOfScript(script, scope) : AddNeedsOfTarget(step, scope);
        if (work.Definition.IsChain)
        {
            step.Needs = [.. step.Needs, .. _chains.AddMembers(step, scope)];
        }

        _planned.Add(work.Definition);
        return _latest[work] = parts.Count > 1 ? AppendInParts(work, step, parts, scope, member) : Append(step);
    });

    private static IReadOnlyList<string> PartsOf(Work work, JObject options) =>
        work.Definition.Parts is { } parts && options[parts.Option] is null ? parts.Names : [];

    private static DefinedStep Create(Work work, JObject options, string? part) => work switch
    {
        { Script: { } script } => new ScriptStep(script, options),
        { Definition.IsChain: true } => new ChainStep(work, options),
        _ => new TargetStep(work, options) { Part = part },
    };

    private Step AppendInParts(
        Work work,
        DefinedStep model,
        IReadOnlyList<string> parts,
        Scope scope,
        ChainMember? member)
    {
        var whole = scope.Place(new WholeStep(work), member);
        whole.Needs = [.. parts.Select(AppendPart)];
        return Append(whole);

        Step AppendPart(string part)
        {
            var step = new TargetStep(work, model.Options) { Part = part, Whole = whole, Peers = whole };
            step.Name = CiText.Name(step.Identity);
            step.Needs = model.Needs;
            return Append(scope.Place(step, member: null));
        }
    }

    private List<Step> AddNeedsOfTarget(DefinedStep step, Scope scope)
    {
        var needs = _names.Dependencies(step.Definition).Select(need => AddShared(need.Work, scope, step, need.Entry));
        return [.. needs.OfType<Step>().Distinct()];
    }

    // A script lists its dependencies in the order that it expects them to run.
    private List<Step> AddNeedsOfScript(ScriptStep step, Scope scope)
    {
        var needs = new List<Step>();
        foreach (var name in step.Script.Needs)
        {
            if (_requested.Resolve(name) is { } meant)
            {
                needs.AddRange(AddAllShared(meant, scope.Behind(needs), step));
            }
            else if (!step.Script.Optional.Contains(name))
            {
                _faults.Add(
                    null,
                    $"The script's '{step}' depends on '{name}', which does not exist.{_names.HintForRequest(name)}");
            }
        }

        return [.. needs.Distinct()];
    }

    private Step Append(Step step)
    {
        if (_steps.Count == Limits.PlanSteps)
        {
            throw new BoatException(new Fault(
                (step.Chain ?? step).Target?.Origin,
                $"The plan is larger than the limit of {Limits.PlanSteps} steps. "
                + "Chains that hold one another more than once multiply their members."));
        }

        _steps.Add(step);
        return step;
    }

    public sealed record LeftDependency(TargetDefinition? Dependent, TargetDefinition Needed, ChainMember Member);
}
