using System.Runtime.CompilerServices;

namespace BoatTools.Collections;

/// <summary>Walks of directed graphs that may be deeper than a thread's stack.</summary>
internal static class Graphs
{
    /// <summary>
    /// Everything that the roots lead to, each node after those that it leads to, unless they form a cycle.
    /// </summary>
    public static List<T> PostOrder<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> edges)
        where T : class
    {
        var order = new List<T>();
        var seen = new HashSet<T>();
        var path = new Stack<Visit<T>>([new Visit<T>(null, roots.GetEnumerator())]);
        while (path.TryPeek(out var visit))
        {
            if (!visit.Rest.MoveNext())
            {
                path.Pop().Rest.Dispose();
                if (visit.Node is not null)
                {
                    order.Add(visit.Node);
                }
            }
            else if (seen.Add(visit.Rest.Current))
            {
                path.Push(new Visit<T>(visit.Rest.Current, edges(visit.Rest.Current).GetEnumerator()));
            }
        }

        return order;
    }

    /// <summary>Makes a recursive call, on a fresh stack when this one is nearly full.</summary>
    public static T Recurse<T>(Func<T> call) =>
        RuntimeHelpers.TryEnsureSufficientExecutionStack() ? call() : OwnThread.Run(call).GetAwaiter().GetResult();

    private sealed record Visit<T>(T? Node, IEnumerator<T> Rest)
        where T : class;
}
