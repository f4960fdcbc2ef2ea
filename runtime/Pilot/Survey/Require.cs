using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Undular.Pilot.Survey;

internal static class Require
{
    /// <summary>Refuses the problem unless the condition holds. The message is built only then, and in no locale.</summary>
    public static void That(
        [DoesNotReturnIf(false)] bool condition,
        string setting,
        [InterpolatedStringHandlerArgument(nameof(condition))] ref Message message)
    {
        if (!condition)
            throw new InvalidProblemException(setting, message.ToString());
    }

    public static void That([DoesNotReturnIf(false)] bool condition, string setting, string message)
    {
        if (!condition)
            throw new InvalidProblemException(setting, message);
    }

    [InterpolatedStringHandler]
    public ref struct Message
    {
        DefaultInterpolatedStringHandler text;

        public Message(int literalLength, int formattedCount, bool condition, out bool isNeeded)
        {
            isNeeded = !condition;
            if (isNeeded)
                text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);
        }

        public void AppendLiteral(string value) => text.AppendLiteral(value);

        public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);

        public override string ToString() => text.ToString();
    }
}
