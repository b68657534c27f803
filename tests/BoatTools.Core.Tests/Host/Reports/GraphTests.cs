using System.Net;
using System.Text.RegularExpressions;
using BoatTools.Logging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Reports;

public sealed class GraphTests : IDisposable
{
    private const string Odd = "x\"]</script><img src=y onerror=alert(1)>\\ /*graph.js*/";

    private readonly DiskWorkspace _workspace = new DiskWorkspace().Json("a/project.json", """
        {'targets': {
          'lint': {'executor': 'nx:noop'}, 'zip': {'executor': 'nx:noop'}, 'compile': {'executor': 'nx:noop', 'cache': true},
          'build': {CHAIN, 'options': {'targets': ['compile'], 'stages': {
            'check': {'preTargets': ['lint']}, 'package': {'explicit': true, 'preTargets': ['lint'], 'targets': ['zip']}}}}}}
        """).Write("odd/project.json", new JObject { ["name"] = Odd, ["implicitDependencies"] = new JArray("a") }.ToString());

    [Fact]
    public void A_chain_is_a_subgraph_in_Mermaid_and_a_cluster_in_DOT()
    {
        Assert.Equal(
            """
            flowchart LR
              subgraph c2["a:build"]
                n0["a:lint [check]"]
                n1["a:compile"]
                n2["a:build"]
              end
              n0 -.-> n1
              n1 -.-> n2
            """.ReplaceLineEndings("\n"),
            Draw("name=a:build").Trim());
        Assert.Contains("subgraph cluster2 { label=\"a:build\";", Draw("name=a:build", "format=dot"));
    }

    [Fact]
    public void Names_stay_text()
    {
        Assert.Contains("n1[\"x#34;]#60;/script#62;#60;img src#61;y", Draw());
        Assert.Contains("""n1 [label="x\"]</script><img src=y onerror=alert(1)>\\ /*graph.js*/"];""", Draw("format=dot"));
        Assert.Equal(Odd, (string)JObject.Parse(Draw("format=json"))["nodes"][1]["name"]);
    }

    [Fact]
    public void The_critical_path_is_the_longest_that_could_not_overlap()
    {
        _workspace.Json("b/project.json", "{'targets': {'all': {'dependsOn': ['quick', 'second']}, 'quick': {'executor': 'nx:noop'}, 'first': {'executor': 'nx:noop'}, 'second': {'dependsOn': ['first']}}}")
            .Write(".boat/last-run.v1", "0 3000 b:quick:\n0 2000 b:first:\ndamaged\n0 2000 b:second:\n");

        var nodes = JObject.Parse(Draw("name=b:all", "format=json"))["nodes"];

        Assert.Equal(["b:first", "b:second"], nodes.Where(node => node["critical"] is not null).Select(node => (string)node["name"]));
    }

    [FactNeeding("chromium", "bash")]
    public void The_page_switches_stages_searches_and_shows_the_last_run()
    {
        for (var round = 0; round < 2; round++)
        {
            var engine = _workspace.Engine(new SilentOutput());
            var plan = engine.GetPlan("a:build");
            var run = engine.Runner.Start(plan);
            run.Steps.Walk(plan.Steps);
            run.End();
        }

        var seen = Browse(["name=a:build"], """
            note(names('.node'), names('.stage > span'), names('.node.cached'));
            document.querySelectorAll('[type=checkbox]').forEach(box => box.click());
            note(names('.node'), names('.stage > span'));
            Object.assign(document.querySelector('#search'), { value: 'ZIP' }).dispatchEvent(new Event('input'));
            note(names('.node:not(.dim)'));
            """);

        Assert.Equal(["a:build,a:lint,a:compile", "check", "a:compile", "a:build,a:lint,a:compile,a:zip", "package,package", "a:zip"], seen);
    }

    [FactNeeding("chromium", "bash")]
    public void At_200_projects_every_name_is_text_of_a_readable_size_inside_the_window()
    {
        for (var index = 0; index < 198; index++)
        {
            _workspace.Json($"p{index}/project.json", $"{{'implicitDependencies': ['{(index < 40 ? "a" : $"p{index - 40}")}']}}");
        }

        var seen = Browse([], """
            const boxes = [...document.querySelectorAll('.node')];
            boxes.find(box => box.textContent === 'p80').click();
            const fits = box => box.getBoundingClientRect().right <= innerWidth && box.getBoundingClientRect().height >= 20;
            note(boxes.filter(fits).length, document.images.length, names('.node.needed'), names('.node.needing'), names('.node').find(name => name[0] === 'x'));
            note(names('.node.indirect'), document.querySelectorAll('#edges path').length);
            boxes.find(box => box.textContent === 'p80').click();
            note(document.querySelectorAll('#edges path').length);
            """);

        Assert.Equal(["200", "0", "a,p0,p40", "p120,p160", Odd, "a,p0,p160", "2", "0"], seen);
    }

    [FactNeeding("chromium", "bash")]
    public void In_a_small_graph_a_line_leads_from_each_project_to_those_that_need_it()
    {
        _workspace.Json("top/project.json", "{'implicitDependencies': ['a']}");

        var seen = Browse(["projects=top"], """
            const [from, to] = [...document.querySelectorAll('.node')].map(box => box.getBoundingClientRect());
            const lines = [...document.querySelectorAll('#edges path')].map(line => line.getBoundingClientRect());
            note(lines.length, Math.abs(lines[0].top - from.bottom) < 2, Math.abs(lines[0].bottom - to.top) < 2);
            """);

        Assert.Equal(["1", "true", "true"], seen);
    }

    public void Dispose() => _workspace.Dispose();

    private string Draw(params string[] flags)
    {
        _workspace.Run("boat:graph", ["file=../graph", .. flags]).Succeeds();
        return _workspace.Files.Read("../graph");
    }

    private string[] Browse(string[] flags, string script)
    {
        _workspace.Run("boat:graph", ["file=../page.html", .. flags]).Succeeds();
        _workspace.Write("../page.html", _workspace.Files.Read("../page.html") + $$"""
            <script>
            const names = selector => [...document.querySelectorAll(selector)].map(found => found.firstChild.textContent);
            const note = (...values) => values.forEach(value => document.body.append(Object.assign(document.createElement('output'), { textContent: `${value}` })));
            {{script}}
            </script>
            """);
        _workspace.Shell($"chromium --headless {(Environment.IsPrivilegedProcess ? "--no-sandbox" : "")} --disable-gpu --disable-quic --no-first-run --disable-background-networking "
            + "--disable-component-update --disable-sync --user-data-dir=../profile --window-size=1280,800 --dump-dom \"file://$PWD/../page.html\" > ../dom");
        return [.. Regex.Matches(_workspace.Files.Read("../dom"), "<output>(.*?)</output>").Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];
    }
}
