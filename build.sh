#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
export DOTNET_NOLOGO=1 NUKE_TELEMETRY_OPTOUT=1

dotnet build build/Build.csproj --verbosity quiet -consoleLoggerParameters:NoSummary
exec dotnet build/bin/Debug/net10.0/Build.dll "$@"
