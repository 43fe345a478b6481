using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace WettingReference.Storage.Cases;

/// <summary>Reads TOML into dictionaries, lists, doubles, strings and booleans.</summary>
/// <remarks>
/// Tomlyn parses the text, and the tables are put together here. Its own model loses the earlier entries of an array
/// of tables when another table stands between two of them.
/// </remarks>
internal sealed class TomlTree
{
    // No case nests a tenth as deep, and the tree is walked by recursion.
    private const int MostPartsOfAKey = 32;

    private readonly string name;

    private TomlTree(string name) => this.name = name;

    // TOML lets a table be defined once: by its own header, or by dotted keys. The header [a.b] only implies a.
    private enum Origin
    {
        Implied,
        Header,
        DottedKey,
    }

    /// <param name="text">The TOML.</param>
    /// <param name="name">What to call it in a message.</param>
    /// <exception cref="InputException">The text is not valid TOML.</exception>
    public static Dictionary<string, object> Read(string text, string name) => new TomlTree(name).Read(text);

    private static Dictionary<string, object> Finished(Table table)
    {
        var entries = new Dictionary<string, object>();
        foreach (var (key, value) in table.Entries)
        {
            entries[key] = value switch
            {
                Table inner => Finished(inner),
                List<Table> array => array.ConvertAll(item => (object)Finished(item)),
                _ => value,
            };
        }

        return entries;
    }

    private Dictionary<string, object> Read(string text)
    {
        DocumentSyntax document = Parse(text);
        var root = new Table(Origin.Header);
        foreach (KeyValueSyntax pair in document.KeyValues)
        {
            Assign(root, pair);
        }

        foreach (TableSyntaxBase section in document.Tables)
        {
            Table table = Open(root, section);
            foreach (KeyValueSyntax pair in section.Items)
            {
                Assign(table, pair);
            }
        }

        return Finished(root);
    }

    private DocumentSyntax Parse(string text)
    {
        const string Advice = "Put text in quotes, and write numbers like 0.25 or 1e-3.";
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, name, validate: false);
        }
        catch (TomlException error)
        {
            throw new InputException(
                $"{name} is not valid TOML: {error.Message.Split('\n')[0].TrimEnd('.')}. {Advice}"
            );
        }

        if (document.HasErrors)
        {
            DiagnosticMessage first = document.Diagnostics[0];
            throw Invalid(first.Span, $"{first.Message.Split('\n')[0].TrimEnd('.')}. {Advice}");
        }

        return document;
    }

    // The table that a header [a.b] or [[a.b]] starts. Where a is an array of tables, it means a's latest entry.
    private Table Open(Table root, TableSyntaxBase section)
    {
        KeySyntax key = section.Name!;
        List<string> parts = Parts(key);
        Table parent = root;
        foreach (string part in parts[..^1])
        {
            parent.Entries.TryAdd(part, new Table(Origin.Implied));
            parent = parent.Entries[part] switch
            {
                Table inner => inner,
                List<Table> entries => entries[^1],
                _ => throw GivenTwice(key, part),
            };
        }

        string last = parts[^1];
        if (section is TableArraySyntax)
        {
            parent.Entries.TryAdd(last, new List<Table>());
            var array = parent.Entries[last] as List<Table> ?? throw GivenTwice(key, last);
            array.Add(new Table(Origin.Header));
            return array[^1];
        }

        parent.Entries.TryAdd(last, new Table(Origin.Implied));
        if (parent.Entries[last] is not Table { Origin: Origin.Implied } table)
        {
            throw GivenTwice(key, last);
        }

        table.Origin = Origin.Header;
        return table;
    }

    private void Assign(Table table, KeyValueSyntax pair)
    {
        KeySyntax key = pair.Key!;
        List<string> parts = Parts(key);
        foreach (string part in parts[..^1])
        {
            table.Entries.TryAdd(part, new Table(Origin.DottedKey));
            if (table.Entries[part] is not Table { Origin: not Origin.Header } inner)
            {
                throw GivenTwice(key, part);
            }

            inner.Origin = Origin.DottedKey;
            table = inner;
        }

        if (!table.Entries.TryAdd(parts[^1], ValueOf(pair.Value, key)))
        {
            throw GivenTwice(key, parts[^1]);
        }
    }

    // An inline table or array is finished at once, so that no later line can add to it.
    private object ValueOf(ValueSyntax? value, KeySyntax key)
    {
        switch (value)
        {
            // Tomlyn lets a hexadecimal, octal or binary number of 64 bits wrap round.
            case IntegerValueSyntax { Value: < 0 } whole when !whole.Token!.Text!.StartsWith('-'):
                throw Invalid(key.Span, "The whole number is too large. Write it like 1e19.");
            case IntegerValueSyntax whole:
                return (double)whole.Value;
            case FloatValueSyntax number:
                return number.Value;
            case BooleanValueSyntax flag:
                return flag.Value;
            case StringValueSyntax text:
                return text.Value ?? "";
            case DateTimeValueSyntax date:
                return date.Value;
            case ArraySyntax array:
                return array.Items.Select(item => ValueOf(item.Value, key)).ToList();
            case InlineTableSyntax inline:
                var table = new Table(Origin.Header);
                foreach (InlineTableItemSyntax item in inline.Items)
                {
                    Assign(table, item.KeyValue!);
                }

                return Finished(table);
            default:
                throw Invalid(key.Span, "A value is missing. Add it, or remove its key.");
        }
    }

    private List<string> Parts(KeySyntax key)
    {
        var parts = new List<string>();
        foreach (var part in key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key))
        {
            parts.Add(part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value ?? "");
        }

        if (parts.Count > MostPartsOfAKey)
        {
            throw Invalid(key.Span, "The key has too many dots. Write it like wall.angle.");
        }

        return parts;
    }

    private InputException GivenTwice(KeySyntax key, string part) =>
        Invalid(
            key.Span,
            $"'{InputException.Excerpt(part)}' is already defined above. Give it once; to list several tables, head each with double brackets, as in [[drop]]."
        );

    private InputException Invalid(SourceSpan place, string reason) =>
        InputException.Because($"{name}, line {place.Start.Line + 1} is not valid TOML: {reason}");

    // A table that later lines may still add to.
    private sealed class Table(Origin origin)
    {
        public Origin Origin { get; set; } = origin;

        public Dictionary<string, object> Entries { get; } = [];
    }
}
