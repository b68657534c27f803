// What the Windows builds do when they are started as "host tool VERB", in place of the programs that Wine lacks.
static class Tool
{
    public static int Run(string[] args)
    {
        switch (args)
        {
            case ["say", .. var words]:
                File.AppendAllLines("trace", [string.Concat(words.Select(word => $"<{word}>"))]);
                return 0;
            case ["serve"]:
                Console.OpenStandardOutput().Write([.. "Gr"u8, 0x81, .. "n\n➜ ready\n"u8]);
                return Run(["hold"]);
            case ["leave", var code]:
                var info = new System.Diagnostics.ProcessStartInfo(Environment.ProcessPath, ["tool", "hold"]);
                System.Diagnostics.Process.Start(info);
                SpinWait.SpinUntil(IsHeld, TimeSpan.FromMinutes(1));
                return int.Parse(code);
            case ["hold"]:
                FileStream held = null;
                SpinWait.SpinUntil(() => (held = TryHold()) is not null);
                File.WriteAllText("holding", "");
                SpinWait.SpinUntil(() => { Thread.Sleep(100); return !File.Exists("holding"); }, TimeSpan.FromMinutes(3));
                held.Dispose();
                return 0;
            case ["look"]:
                return Run(["say", IsHeld() ? "alive" : "gone"]);
            case ["await-end"]:
                SpinWait.SpinUntil(() => !IsHeld(), TimeSpan.FromSeconds(20));
                return Run(["look"]);
            default:
                return 2;
        }
    }

    static bool IsHeld()
    {
        Thread.Sleep(50);
        using var file = TryHold();
        return file is null;
    }

    static FileStream TryHold()
    {
        try
        {
            return File.Open("held", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
