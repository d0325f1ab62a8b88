using System.Xml;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Cxf;

/// <summary>
/// An XML element without its prefix or namespace. Only the wanted ones are built, one at a time, so a large file needs little
/// memory.
/// </summary>
internal sealed class XmlNode(string name, int line)
{
    private const int MostNodes = 100_000;

    private readonly List<(string Name, string Value)> attributes = [];
    private readonly List<string> pieces = [];

    public string Name => name;

    public int Line => line;

    public string Text => string.Concat(pieces).Trim();

    public List<XmlNode> Children { get; } = [];

    /// <summary>An attribute's value; empty if there is none.</summary>
    public string this[string attribute] => attributes.Find(pair => pair.Name == attribute).Value ?? "";

    /// <summary>The first element of this name, at any depth.</summary>
    public XmlNode? Find(string wanted) =>
        Children.Find(child => child.Name == wanted)
            ?? Children.Select(child => child.Find(wanted)).FirstOrDefault(found => found is not null);

    /// <summary>The text of the first element of this name; empty if there is none.</summary>
    public string TextOf(string wanted) => Find(wanted)?.Text ?? "";

    /// <summary>
    /// Hands over each element that has one of <paramref name="names"/>. A DOCTYPE is passed over, so no entity is ever resolved.
    /// </summary>
    /// <exception cref="XmlException">The text is not whole XML.</exception>
    public static void Read(TextReader text, InputLimits limits, string[] names, Action<XmlNode> found)
    {
        // XML forbids the blank lines that editors leave before its declaration.
        while (char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
            IgnoreComments = true,
        };
        using var reader = XmlReader.Create(text, settings);
        Stack<XmlNode> open = [];
        var count = 0;
        while (reader.Read())
        {
            limits.Check(reader.Depth, InputLimits.XmlDepth, "levels of nested XML");
            var closes = reader.NodeType == XmlNodeType.EndElement && open.Count > 0;
            if (reader.NodeType == XmlNodeType.Element && (open.Count > 0 || names.Contains(reader.LocalName)))
            {
                closes = reader.IsEmptyElement;
                var node = Start(reader);
                count = open.TryPeek(out var parent) ? count + 1 + node.attributes.Count : 0;
                limits.Check(count, MostNodes, "XML elements in one object");
                parent?.Children.Add(node);
                open.Push(node);
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && open.TryPeek(out var holder))
            {
                limits.Check(++count, MostNodes, "XML elements in one object");
                holder.pieces.Add(reader.Value);
            }

            if (closes && open.Pop() is var done && open.Count == 0)
            {
                found(done);
            }
        }
    }

    private static XmlNode Start(XmlReader reader)
    {
        var node = new XmlNode(reader.LocalName, ((IXmlLineInfo)reader).LineNumber);
        while (reader.MoveToNextAttribute())
        {
            node.attributes.Add((reader.LocalName, reader.Value.Trim()));
        }

        return node;
    }
}
