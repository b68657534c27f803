using System.Reflection;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>
/// Puts each step's own time into Cake's report. Cake times how long it waited for a task, which for one that was
/// started ahead is next to nothing, and offers no way to correct that but to stand between it and its report printer.
/// </summary>
#pragma warning disable CA1852 // DispatchProxy derives from this class.
internal class ReportTimes : DispatchProxy
#pragma warning restore CA1852
{
    private ICakeReportPrinter _printer = null!;
    private Func<string, TimeSpan?> _durationOf = null!;

    /// <summary>Does nothing if Cake's host has changed its shape; each step's time is in the log as well.</summary>
    public static void Install(object host, Func<string, TimeSpan?> durationOf)
    {
        for (var type = host.GetType(); type is not null; type = type.BaseType)
        {
            var fields = type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic);
            if (Array.Find(fields, field => field.FieldType == typeof(ICakeReportPrinter)) is { } printer)
            {
                var proxy = (ReportTimes)Create<ICakeReportPrinter, ReportTimes>();
                proxy._printer = (ICakeReportPrinter)printer.GetValue(host)!;
                proxy._durationOf = durationOf;
                printer.SetValue(host, proxy);
                return;
            }
        }
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) =>
        targetMethod!.Invoke(_printer, args is [CakeReport report] ? [Correct(report)] : args);

    private CakeReport Correct(CakeReport report)
    {
        var corrected = new CakeReport();
        foreach (var entry in report)
        {
            corrected.Add(
                entry.TaskName,
                entry.SkippedMessage,
                entry.Category,
                _durationOf(entry.TaskName) ?? entry.Duration,
                entry.ExecutionStatus);
        }

        return corrected;
    }
}
