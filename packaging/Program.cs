using DotGain.Packaging;

string[] known = ["win-x64", "osx-arm64", "linux-x64", "linux-arm64"];
if (args.Except(known).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", known)}, or none for all.");
    return 2;
}

var checkout = new DirectoryInfo(AppContext.BaseDirectory);
while (!File.Exists(Path.Combine(checkout.FullName, "DotGain.slnx")))
{
    checkout = checkout.Parent ?? throw new InvalidOperationException("Run this inside the checkout.");
}

foreach (var runtime in args.Length > 0 ? args : known)
{
    Console.WriteLine($"Wrote {Path.GetRelativePath(".", new Download(checkout.FullName, runtime).Build())}.");
}

return 0;
