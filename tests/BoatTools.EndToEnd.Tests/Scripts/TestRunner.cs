using Xunit.Runners;

// There is no "dotnet test" under Wine.
using var runner = AssemblyRunner.WithoutAppDomain(Path.Join(AppContext.BaseDirectory, args[0]));
var ended = new TaskCompletionSource<ExecutionCompleteInfo>();
runner.OnTestFailed = test => Console.WriteLine($"Failed {test.TestDisplayName}: {test.ExceptionMessage}\n{test.ExceptionStackTrace}");
runner.OnExecutionComplete = ended.SetResult;
runner.Start();

var run = await ended.Task;
Console.WriteLine($"{run.TotalTests - run.TestsFailed - run.TestsSkipped} passed, {run.TestsFailed} failed, {run.TestsSkipped} skipped");
Environment.Exit(run.TestsFailed);
