name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Test and lint
        if: runner.os != 'Windows'
        run: .ci/run
      - name: Test
        if: runner.os == 'Windows'
        run: ./build.ps1 test
      - name: Pack
        if: runner.os == 'Linux'
        run: ./build.sh build --run package
      - uses: actions/upload-artifact@v4
        if: runner.os == 'Linux'
        with:
          name: packages
          path: artifacts/packages
