using System.Runtime.Intrinsics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Optics;

/// <summary>The <see cref="StateTables"/> of four fields, laid out state by state.</summary>
internal sealed unsafe class FieldQuad
{
    public const int Fields = 4;
    public const int ExitVectors = 3;

    /// <summary>The sums of the whole weights of the filters to the cells (1, 3, 3, 1) and back (3, 1), in both directions.</summary>
    public const float ToCells = 64;
    public const float FromCells = 16;

    /// <param name="arena">Where the tables lie.</param>
    /// <param name="tables">Those of every field.</param>
    /// <param name="first">The first of the four fields. Those that there are not get zeros.</param>
    /// <param name="ownLight">The middle weight of the finest kernel.</param>
    public FieldQuad(Arena arena, StateTables tables, int first, float ownLight)
    {
        const int Floats = 2 * Fields * ExitVectors;
        var entries = arena.Take<float>(Fields << tables.Bits);
        var exits = arena.Take<float>(Floats << tables.Bits);
        for (var state = 0; state < 1 << tables.Bits; state++)
        {
            for (var channel = 0; channel < tables.Unspread.Length; channel++)
            {
                var own = tables.Unspread[channel][state] + (tables.WithinPixels?[channel][state] ?? 0);
                for (var field = 0; field < tables.Entries.Length; field++)
                {
                    var (entry, exit) = (tables.Entries[field][state], tables.Exits[field][channel][state]);
                    own += ownLight * entry * exit;
                    if ((uint)(field - first) < Fields)
                    {
                        entries[(state * Fields) + field - first] = entry / ToCells;
                        exits[(state * Floats) + (channel * Fields) + field - first] = exit / FromCells;
                    }
                }

                exits[(state * Floats) + (4 * Fields) + channel] = own;
                exits[(state * Floats) + (5 * Fields) + channel] = tables.Unspread[channel][state];
            }
        }

        Entries = (Vector128<float>*)entries;
        Exits = (Vector256<float>*)exits;
    }

    /// <summary>For each state, the fields' values.</summary>
    public Vector128<float>* Entries { get; }

    /// <summary>
    /// For each state three vectors: what the fields add to X and to Y; what they add to Z; and the channels with the pixel's own light
    /// alone, beside those with no spreading.
    /// </summary>
    public Vector256<float>* Exits { get; }
}
