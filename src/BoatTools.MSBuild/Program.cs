using BoatTools.MSBuild;

// Usage: dotnet BoatTools.MSBuild.dll, in the folder whose global.json chooses the SDK.
// Requests come on standard input, and the process ends when that is closed.
var channel = new Channel();
Sdk sdk;
try
{
    sdk = Sdk.Find();
}
catch (InvalidOperationException error)
{
    channel.RefuseAll(error.Message);
    return 1;
}

if (sdk.NeedsAnotherRuntime && args is not [Sdk.Restarted])
{
    return sdk.RestartOnItsRuntime();
}

sdk.Load();
Worker.Serve(sdk, channel);
return 0;
