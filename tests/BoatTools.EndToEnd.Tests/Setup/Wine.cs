namespace BoatTools.Tests.Setup;

/// <summary>A fresh Windows 10 of Wine's, which is ended with the tests.</summary>
public sealed class Wine : IDisposable
{
    private const string NoDialogs = "mshtml=;winemenubuilder.exe=d;winedbg.exe=d";

    private readonly TempFolder _prefix = new("wine");
    private readonly Lazy<Program> _shell;

    public Wine() => _shell = new(Boot);

    /// <summary>Makes a line that runs a Windows program, and shows its output at the end.</summary>
    public Program Running(string program, params string[] arguments) =>
        _shell.Value.With(["log=$(mktemp); wine \"$@\" > $log 2>&1; code=$?; cat $log; rm $log; exit $code", "sh", program, .. arguments]);

    /// <summary>The same as a process that is the program itself, and so can be killed.</summary>
    public Program Becoming(string program, params string[] arguments) =>
        _shell.Value.With(["exec wine \"$@\" > /dev/null 2>&1", "sh", program, .. arguments]);

    public static string PathOf(string path) => $"Z:{path.Replace('/', '\\')}";

    public void Dispose()
    {
        if (_shell.IsValueCreated)
        {
            _shell.Value.With("wineserver --kill; wineserver --wait").Run(_prefix.Root);
        }

        _prefix.Dispose();
    }

    private Program Boot()
    {
        var shell = new Program("sh", "-c")
        {
            Environment =
            {
                ["WINEPREFIX"] = _prefix.Root,
                ["WINEDEBUG"] = "-all",
                ["WINEDLLOVERRIDES"] = NoDialogs,
                ["LC_ALL"] = "C.UTF-8",

                // Without this, the runtime crashes there.
                ["DOTNET_EnableWriteXorExecute"] = "0",
            },
        };

        // Wine's services keep a pipe open, so no output goes to one.
        shell.With($"exec > /dev/null 2>&1; wineserver --persistent; WINEDLLOVERRIDES='mscoree=;{NoDialogs}' wineboot --init && wine winecfg -v win10")
            .Run(_prefix.Root).Succeeds();
        return shell;
    }
}
