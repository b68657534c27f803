namespace BoatTools.Benchmark;

/// <summary>
/// A .NET solution to time. Libraries of 20 files stand in layers under one program, and each refers to three of the
/// layer below. The program prints a sum over all of them, so that a stale assembly anywhere shows.
/// </summary>
internal sealed class Solution
{
    private const int Files = 20;

    private readonly int _width;
    private readonly long[] _values;
    private int _edits;

    public Solution(string root, SolutionSize size)
    {
        Root = root;
        _width = size.Projects / size.Layers;
        _values = [.. Enumerable.Repeat(1L, size.Projects - 1)];
        foreach (var library in Libraries)
        {
            WriteProject($"Lib{library}", "Library", Below(library));
            WriteApi(library);
            for (var number = 0; number < Files - 1; number++)
            {
                Workspaces.Write(root, $"src/Lib{library}/Store{number}.cs", Store(library, number));
            }
        }

        WriteProject("App", "Exe", Top);
        Workspaces.Write(root, "src/App/Program.cs", $"Console.WriteLine({string.Join(" + ", Top.Select(Call))});");
        var names = Libraries.Select(library => $"Lib{library}").Append("App");
        Workspaces.Write(root, "All.slnx", $"<Solution>{string.Concat(names.Select(name => $"<Project Path='src/{name}/{name}.csproj' />"))}</Solution>");
        Workspaces.Write(root, "Directory.Build.props", """
            <Project>
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
            </Project>
            """);
        Workspaces.Write(root, ".gitignore", "bin/\nobj/\n.nuke/\n*.cake\n");
        Workspaces.StartRepository(root);
    }

    public string Root { get; }

    private IEnumerable<int> Libraries => Enumerable.Range(0, _values.Length);

    private IEnumerable<int> Top => Libraries.Except(Libraries.SelectMany(Below));

    public void EditBottomBody() => EditBody(0);

    public void EditTopBody() => EditBody(_values.Length - 1);

    public void AddBottomType() =>
        Workspaces.Write(Root, $"src/Lib0/Added{++_edits}.cs", $"namespace Lib0; public sealed class Added{_edits};");

    /// <summary>Throws unless the built program prints what its sources say.</summary>
    public void Check()
    {
        var sums = new long[_values.Length];
        foreach (var library in Libraries)
        {
            sums[library] = Below(library).Aggregate(_values[library], (sum, other) => unchecked(sum + sums[other]));
        }

        var expected = Top.Aggregate(0L, (sum, library) => unchecked(sum + sums[library]));
        Shell.Run($"test \"$(dotnet src/App/bin/Debug/net10.0/App.dll)\" = {expected}", Root);
    }

    private static string Call(int library) => $"Lib{library}.Api.Value()";

    private static string Store(int library, int number) => $$"""
        namespace Lib{{library}};

        public sealed record Order{{number}}(int Id, string Customer, decimal Amount);

        public sealed class Store{{number}}
        {
            private readonly Dictionary<int, Order{{number}}> _orders = [];

            public void Put(Order{{number}} order) => _orders[order.Id] = order;

            public IEnumerable<string> Above(decimal amount) =>
                _orders.Values.Where(order => order.Amount > amount).OrderBy(order => order.Customer).Select(order => $"{order.Id}: {order.Customer}");

            public async Task<decimal> LargestAsync()
            {
                await Task.Yield();
                return _orders.Values.GroupBy(order => order.Customer).Sum(orders => orders.Max(order => order.Amount));
            }
        }
        """;

    private IEnumerable<int> Below(int library)
    {
        var layer = library / _width;
        if (layer == 0)
        {
            return [];
        }

        var firstBelow = (layer - 1) * _width;
        return Enumerable.Range(library, 3).Select(place => firstBelow + (place % _width)).Order();
    }

    private void EditBody(int library)
    {
        _values[library] = 1 + ++_edits;
        WriteApi(library);
    }

    private void WriteApi(int library)
    {
        var sum = string.Join(" + ", Below(library).Select(Call).Prepend($"{_values[library]}"));
        Workspaces.Write(Root, $"src/Lib{library}/Api.cs", $"namespace Lib{library}; public static class Api {{ private static readonly long Sum = {sum}; public static long Value() => Sum; }}");
    }

    private void WriteProject(string name, string kind, IEnumerable<int> references) => Workspaces.Write(Root, $"src/{name}/{name}.csproj", $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><OutputType>{kind}</OutputType></PropertyGroup>
          <ItemGroup>{string.Concat(references.Select(other => $"<ProjectReference Include='../Lib{other}/Lib{other}.csproj' />"))}</ItemGroup>
        </Project>
        """);
}
