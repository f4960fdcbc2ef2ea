extern alias generator;

using System.Text;
using generator::Undular.Generator.Kernels;

namespace Undular.Benchmarks;

/// <summary>The generator's kernels written as C: the same operations in the same order, on GCC's vector type.</summary>
internal static class CKernels
{
    public static List<Storage> StoragesOf(Kernel kernel) =>
        [
            .. kernel.Values.Select(value => value.Slot)
                .Concat(kernel.Stores.Select(store => store.Slot))
                .OfType<Slot>()
                .Select(slot => slot.Storage)
                .Distinct(),
        ];

    /// <summary>Vector arithmetic instructions for one row.</summary>
    public static int Operations(Kernel kernel) =>
        kernel.Values.Count(value => !value.IsInvariant && value.Operation != Operation.Load);

    /// <summary>
    /// Kernel i is <c>void k{i}(V **arrays, const double *parameters, long rows)</c>; <c>peak</c> does 12 multiply-adds
    /// a round.
    /// </summary>
    public static string Write(IReadOnlyList<Kernel> kernels, int lanes)
    {
        var prefix = lanes == 8 ? "_mm512" : "_mm256";
        var code = new StringBuilder($$"""
            #include <immintrin.h>
            typedef __m{{64 * lanes}}d V;
            typedef __m{{64 * lanes}}i Bits;
            #define SET {{prefix}}_set1_pd
            #define FMA {{prefix}}_fmadd_pd
            #define max {{prefix}}_max_pd
            #define abs(a) {{prefix}}_andnot_pd(SET(-0.0), a)
            double peak(long rounds, double seed) {
              V a[12], b = SET(seed), c = SET(1 - seed), sum = c;
              for (int i = 0; i < 12; i++) a[i] = SET(seed * i);
              while (rounds--)
                _Pragma("GCC unroll 12") for (int i = 0; i < 12; i++) a[i] = FMA(a[i], b, c);
              for (int i = 0; i < 12; i++) sum += a[i];
              return sum[0];
            }

            """);
        foreach (var (index, kernel) in kernels.Index())
        {
            List<string> lines =
            [
                $"void k{index}(V **arrays, const double *parameters, long rows) {{",
                .. StoragesOf(kernel).Select((storage, i) => $"V *restrict {storage.Name} = arrays[{i}];"),
                .. kernel.Values.Where(value => value.IsInvariant).Select(Define),
                "for (long row = 0; row < rows; row++) {",
                .. kernel.Values.Where(value => !value.IsInvariant).Select(Define),
                .. kernel.Stores.Select(store => $"{Place(store.Slot)} = v{store.Value.Id};"),
                "} }\n",
            ];
            code.AppendJoin('\n', lines);
        }

        return code.ToString();
    }

    static string Place(Slot slot) => $"{slot.Storage.Name}[row * {slot.Storage.Stride} + {slot.Offset}]";

    static string Define(Value value)
    {
        var args = Array.ConvertAll(value.Args, arg => $"v{arg.Id}");
        var text = value.Operation switch
        {
            Operation.Constant => $"SET({value.Number:R})",
            Operation.Scalar => "SET(parameters[0])",
            Operation.Load => Place(value.Slot!),
            Operation.Negate => $"-{args[0]}",
            Operation.Add => $"{args[0]} + {args[1]}",
            Operation.Subtract => $"{args[0]} - {args[1]}",
            Operation.Multiply => $"{args[0]} * {args[1]}",
            Operation.MultiplyAdd => $"FMA({string.Join(", ", args)})",
            _ when value.Text == "<" => $"(V)({args[0]} < {args[1]})",
            _ when value.Text == "if" => $"(V)(((Bits){args[0]} & (Bits){args[1]}) | (~(Bits){args[0]} & (Bits){args[2]}))",
            _ => $"{value.Text}({string.Join(", ", args)})",
        };
        return $"V v{value.Id} = {text};";
    }
}
