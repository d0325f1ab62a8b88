name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

env:
  DOTNET_NOLOGO: 1
  DOTNET_CLI_TELEMETRY_OPTOUT: 1

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet build -warnaserror
      - run: dotnet test --no-build

  download:
    needs: test
    if: startsWith(github.ref, 'refs/tags/')
    strategy:
      matrix:
        include:
          - { system: ubuntu-22.04, kind: native }
          - { system: ubuntu-22.04-arm, kind: native }
          - { system: windows-latest, kind: native }
          - { system: macos-latest, kind: native }
          - { system: macos-15-intel, kind: native }
          - { system: ubuntu-latest, kind: portable }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Build with Visual Studio's C++ tools
        if: runner.os == 'Windows'
        shell: cmd
        run: |
          for /f "usebackq delims=" %%p in (`vswhere -latest -property installationPath`) do call "%%p\VC\Auxiliary\Build\vcvars64.bat"
          set Platform=
          dotnet run --project packaging -- --native
      - if: runner.os != 'Windows'
        run: dotnet run --project packaging -- --${{ matrix.kind }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.kind }}-${{ matrix.system }}
          path: artifacts/downloads/*

  release:
    needs: download
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: downloads
          merge-multiple: true
      - name: Attach the archives to the tag
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1 || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" downloads/* --clobber
