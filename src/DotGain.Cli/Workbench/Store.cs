using System.Security.Cryptography;
using System.Text;

namespace DotGain.Cli.Workbench;

/// <summary>The presses' history, which outlives the program. Only a request that carries its secret may reach it.</summary>
/// <param name="path">The store's file; null for the one that the commands use by themselves.</param>
internal sealed class Store(string? path)
{
    public string Secret { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>What a command needs to find it.</summary>
    public IEnumerable<Word> Words => path is null ? [] : ["--store", Path.GetFullPath(path)];

    public bool IsOpenedBy(string secret) => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(Secret));
}
