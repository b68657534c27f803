using BoatTools.Planning;
using Newtonsoft.Json.Linq;

namespace BoatTools.Scripting;

/// <summary>What a script has said about a chain or a stage. It becomes the options that a JSON chain has.</summary>
internal sealed class ChainDraft
{
    private readonly List<(string Block, object Member)> _members = [];
    private readonly List<(string Name, ChainDraft Draft)> _stages = [];

    public bool IsExplicit { get; set; }

    /// <param name="block">One of <see cref="Chain.Blocks"/>.</param>
    /// <param name="members">Names, or the host's objects for tasks.</param>
    public void Add(string block, IEnumerable<object> members) =>
        _members.AddRange(members.Select(member => (block, member)));

    /// <summary>The stage of this name, which is added if it is new.</summary>
    public ChainDraft Stage(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Contains(',', StringComparison.Ordinal))
        {
            throw new BoatException($"'{name}' cannot be the name of a stage, since --run could not select it.");
        }

        if (!_stages.Exists(stage => stage.Name == name))
        {
            _stages.Add((name, new ChainDraft()));
        }

        return _stages.Find(stage => stage.Name == name).Draft;
    }

    public JObject ToOptions(Func<object, string> nameOfTask)
    {
        var options = new JObject();
        foreach (var block in _members.GroupBy(entry => entry.Block, entry => entry.Member))
        {
            options[block.Key] = new JArray(block.Select(member => member as string ?? nameOfTask(member)));
        }

        if (_stages.Count > 0)
        {
            options["stages"] = new JObject(
                _stages.Select(stage => new JProperty(stage.Name, stage.Draft.ToOptions(nameOfTask))));
        }

        if (IsExplicit)
        {
            options["explicit"] = true;
        }

        return options;
    }
}
