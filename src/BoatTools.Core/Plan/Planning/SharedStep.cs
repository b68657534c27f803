using BoatTools.Collections;

namespace BoatTools.Planning;

/// <summary>A step that everything depending on its target shares, with the scope that it was made in.</summary>
internal sealed class SharedStep(Step step, Scope scope)
{
    private bool _isReleased;

    public Step Step => step;

    public Scope Scope => scope;

    /// <summary>
    /// Notes that something outside the chain that brought the step in needs it too. It keeps its place after the
    /// chain's earlier members, but their failure no longer holds it back.
    /// </summary>
    public Step Release()
    {
        if (!_isReleased && scope.Follows.Count > 0)
        {
            foreach (var held in Graphs.PostOrder([step], next => next.Needs.Where(IsHeldByChain)))
            {
                held.After = [.. held.After, .. held.Follows.Intersect(scope.Follows)];
                held.Follows = [.. held.Follows.Except(scope.Follows)];
            }
        }

        _isReleased = true;
        return step;
    }

    private bool IsHeldByChain(Step other) => other.Follows.Intersect(scope.Follows).Any();
}
