namespace Undular.Cli.Input;

/// <summary>Values with commas between them, as typed on a command line.</summary>
internal static class ValueList
{
    /// <summary>Splits at the commas that are outside brackets and quotes.</summary>
    public static List<string> Split(string text)
    {
        var values = new List<string>();
        var (start, depth, quote) = (0, 0, '\0');
        for (var index = 0; index < text.Length; index++)
        {
            var letter = text[index];
            if (quote != '\0')
            {
                index += quote == '"' && letter == '\\' ? 1 : 0;
                quote = letter == quote ? '\0' : quote;
            }
            else if (letter is '"' or '\'')
            {
                quote = letter;
            }
            else if (letter == ',' && depth == 0)
            {
                values.Add(text[start..index].Trim());
                start = index + 1;
            }
            else
            {
                depth += letter is '(' or '[' or '{' ? 1 : letter is ')' or ']' or '}' ? -1 : 0;
            }
        }

        return [.. values, text[start..].Trim()];
    }
}
