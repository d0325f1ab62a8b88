using System.Runtime.InteropServices;
using DotGain.Packaging;

const string Native = "--native";
const string Portable = "--portable";
string[] known = ["win-x64", "osx-arm64", "osx-x64", "linux-x64", "linux-arm64"];
if (args.Except([.. known, Native, Portable]).Any() || (args.Contains(Native) && args.Length > 1))
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", known)}, or none for all. This machine's own download is native.");
    Console.Error.WriteLine($"{Portable} makes only portable ones, and {Native} by itself makes only the native one.");
    return 2;
}

var checkout = new DirectoryInfo(AppContext.BaseDirectory);
while (!File.Exists(Path.Combine(checkout.FullName, "DotGain.slnx")))
{
    checkout = checkout.Parent ?? throw new InvalidOperationException("Run this inside the checkout.");
}

var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
var own = $"{system}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";
string[] named = args.Contains(Native) ? [own] : [.. args.Intersect(known)];
var wantsNative = !args.Contains(Portable) && (named.Length == 0 ? known : named).Contains(own);
if (wantsNative && !HasCompiler())
{
    Console.Error.WriteLine(OperatingSystem.IsWindows()
        ? "A native download needs Visual Studio's C++ tools, and their developer prompt."
        : "A native download needs clang or gcc.");
    if (args.Contains(Native))
    {
        return 2;
    }

    Console.Error.WriteLine("Making a portable one in its place.");
    wantsNative = false;
}

List<(string Runtime, bool IsNative)> wanted = wantsNative ? [(own, true)] : [];
wanted.AddRange((named.Length == 0 ? known : named.Where(runtime => runtime != own || !wantsNative)).Select(runtime => (runtime, false)));
try
{
    foreach (var (runtime, isNative) in wanted)
    {
        Console.WriteLine($"Wrote {Path.GetRelativePath(".", new Download(checkout.FullName, runtime, isNative).Build())}.");
    }
}
catch (InvalidOperationException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

return 0;

static bool HasCompiler()
{
    string[] names = OperatingSystem.IsWindows() ? ["cl.exe"] : ["clang", "gcc"];
    var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
    return folders.Any(folder => names.Any(name => File.Exists(Path.Combine(folder, name))));
}
