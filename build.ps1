$ErrorActionPreference = 'Stop'
$env:DOTNET_NOLOGO = '1'
$env:NUKE_TELEMETRY_OPTOUT = '1'

Push-Location $PSScriptRoot
try {
    dotnet build build/Build.csproj --verbosity quiet -consoleLoggerParameters:NoSummary
    if ($LASTEXITCODE -eq 0) {
        dotnet build/bin/Debug/net10.0/Build.dll @args
    }
}
finally {
    Pop-Location
}
exit $LASTEXITCODE
