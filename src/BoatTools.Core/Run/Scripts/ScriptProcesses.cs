using BoatTools.Processes;

namespace BoatTools.Scripts;

/// <summary>
/// Ends the programs that a script task had started when it was stopped. They are known by a variable that they
/// inherit, which all tasks that run at one time share. So they are ended once the last of those tasks has.
/// </summary>
internal sealed class ScriptProcesses(ProcessGroup group)
{
    private readonly object _gate = new();
    private string _mark = "";
    private int _tasks;
    private bool _hasStoppedTask;

    public void Enter()
    {
        lock (_gate)
        {
            if (_tasks++ == 0)
            {
                _mark = group.NextMark();
                _hasStoppedTask = false;
                Environment.SetEnvironmentVariable(ProcessTable.MarkVariable, ProcessTable.InheritedMarks + _mark);
            }
        }
    }

    public Task LeaveAsync(bool wasStopped)
    {
        lock (_gate)
        {
            _hasStoppedTask |= wasStopped;
            if (--_tasks > 0)
            {
                return Task.CompletedTask;
            }

            Environment.SetEnvironmentVariable(ProcessTable.MarkVariable, ProcessTable.InheritedMarks);
            return _hasStoppedTask ? ProcessTree.StopAsync([], _mark, Signal.Terminate) : Task.CompletedTask;
        }
    }
}
