using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Undular.Symbolic;
using Variables = System.Collections.Immutable.ImmutableDictionary<Microsoft.CodeAnalysis.ISymbol, Undular.Symbolic.Expr>;

namespace Undular.Generator.Declarations;

/// <summary>Turns a term's C# into a formula by running it on symbols. Whatever is not on the allow-list is refused.</summary>
internal sealed class BodyReader(MemberScope scope, string term, CancellationToken cancellationToken)
{
    const int MaxOperations = 20_000;
    const int MaxSize = 5000;

    readonly Stack<IMethodSymbol> calls = new();
    int operations;
    int depth;

    public Expr Read(IMethodSymbol method, params Expr[] arguments)
    {
        var value = Call(
            method,
            arguments,
            ImmutableDictionary.Create<ISymbol, Expr>(SymbolEqualityComparer.Default),
            method.Locations[0]);
        return value.Size <= MaxSize
            ? value
            : throw Refuse(method.Locations[0], $"The formula has more than {MaxSize} parts", "Simplify it");
    }

    RefusalException Refuse(Location location, string fault, string remedy) =>
        new(Diagnostics.UnreadableBody, $"{fault}, so it cannot be part of term {term}. {remedy}.", location);

    RefusalException Refuse(IOperation operation, string fault, string remedy)
    {
        var text = operation.Syntax is Microsoft.CodeAnalysis.CSharp.Syntax.InvocationExpressionSyntax call
            ? call.Expression.ToString()
            : operation.Syntax.ToString();
        return Refuse(operation.Syntax.GetLocation(), $"'{text.Split('\r', '\n')[0]}' {fault}", remedy);
    }

    Expr Call(IMethodSymbol method, Expr[] arguments, Variables outer, Location site)
    {
        method = method.PartialImplementationPart ?? method;
        var syntax = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellationToken);
        if (syntax is null || !scope.Compilation.ContainsSyntaxTree(syntax.SyntaxTree))
            throw Refuse(
                site,
                $"The body of '{method.Name}' is in another assembly, where it cannot be read",
                "Write its formula in this project");
        if ((method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed && !method.ContainingType.IsSealed)
            throw Refuse(
                site,
                $"'{method.Name}' can be overridden, and an override would be ignored",
                "Seal it, or remove 'virtual'");
        if (calls.Contains(method, SymbolEqualityComparer.Default))
            throw Refuse(site, $"'{method.Name}' calls itself", "Write it without recursion");
        var body = scope.Compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, cancellationToken) switch
        {
            IMethodBodyOperation whole => whole.BlockBody ?? whole.ExpressionBody,
            ILocalFunctionOperation local => local.Body,
            _ => null,
        };
        if (body is null || method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
            throw Refuse(site, $"'{method.Name}' has no body, or changes its arguments", "Make it a plain function of numbers");

        scope.Used.Add(method.PartialDefinitionPart ?? method);
        calls.Push(method);
        var variables = outer.SetItems(
            method.Parameters.Select((parameter, i) => new KeyValuePair<ISymbol, Expr>(parameter, arguments[i])));
        var result = Run(ImmutableStack.Create<IOperation>(body), variables);
        calls.Pop();
        return result;
    }

    /// <summary>The value returned by running the pending statements; each branch of an if runs the rest for itself.</summary>
    Expr Run(ImmutableStack<IOperation> pending, Variables variables)
    {
        while (!pending.IsEmpty)
        {
            pending = pending.Pop(out var statement);
            switch (statement)
            {
                case IBlockOperation block:
                    pending = Enumerable.Reverse(block.Operations).Aggregate(pending, (rest, next) => rest.Push(next));
                    break;
                case IReturnOperation { ReturnedValue: { } value }:
                    return Evaluate(value, variables);
                case IConditionalOperation branch:
                    var otherwise = branch.WhenFalse is null ? pending : pending.Push(branch.WhenFalse);
                    return Expr.If(
                        Evaluate(branch.Condition, variables),
                        Run(pending.Push(branch.WhenTrue), variables),
                        Run(otherwise, variables));
                case IVariableDeclarationGroupOperation group:
                    foreach (var local in group.Declarations.SelectMany(line => line.Declarators)
                        .Where(local => local.Initializer is not null))
                        variables = variables.SetItem(local.Symbol, Evaluate(local.Initializer!.Value, variables));
                    break;
                case IExpressionStatementOperation { Operation: IAssignmentOperation assignment }
                    when OwnVariable(assignment.Target) is { } target:
                    variables = variables.SetItem(target, assignment is ICompoundAssignmentOperation compound
                        ? Binary(
                            compound,
                            compound.OperatorKind,
                            Evaluate(compound.Target, variables),
                            Evaluate(compound.Value, variables))
                        : Evaluate(assignment.Value, variables));
                    break;
                case ILocalFunctionOperation or IEmptyOperation:
                    break;
                default:
                    throw Refuse(statement, "is not a formula", "Use locals, if and return only");
            }
        }

        throw Refuse(calls.Peek().Locations[0], $"'{calls.Peek().Name}' does not return a number on every path", "Add a return");
    }

    ISymbol? OwnVariable(IOperation target)
    {
        ISymbol? symbol = target switch
        {
            ILocalReferenceOperation { Local.IsRef: false } local => local.Local,
            IParameterReferenceOperation argument => argument.Parameter,
            _ => null,
        };
        return SymbolEqualityComparer.Default.Equals(symbol?.ContainingSymbol, calls.Peek()) ? symbol : null;
    }

    Expr Evaluate(IOperation operation, Variables variables)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (++operations > MaxOperations || ++depth > 2 * Expr.MaxDepth)
            throw Refuse(operation, "makes the formula too long", "Simplify it");
        var value = Formula(operation, variables);
        depth--;
        return value;
    }

    Expr Formula(IOperation operation, Variables variables)
    {
        Expr Of(IOperation inner) => Evaluate(inner, variables);
        var isDouble = operation.Type?.SpecialType == SpecialType.System_Double;
        switch (operation)
        {
            case IFieldReferenceOperation { Field: { Name: "PI" or "Pi" or "Tau" or "E" } field }
                when MathCalls.IsMath(field.ContainingType):
                return field.Name == "E" ? Expr.Call("exp", 1) : field.Name == "Tau" ? 2 * Functions.Pi : Functions.Pi;

            // Constant doubles are read operation by operation, so that 1.0 / 3 stays exact.
            case { ConstantValue: { HasValue: true, Value: double or float or int or long or bool or decimal } }
                when !(isDouble && operation is IBinaryOperation or IUnaryOperation):
                NoteConstants(operation);
                return MemberScope.Constant(operation.ConstantValue.Value, operation.Syntax.GetLocation());
            case IConversionOperation conversion when MemberScope.IsNumber(conversion.Operand.Type)
                && (isDouble || conversion.Conversion.IsIdentity):
                return Of(conversion.Operand);
            case IUnaryOperation { OperatorMethod: null } unary
                when unary.OperatorKind is UnaryOperatorKind.Minus or UnaryOperatorKind.Plus or UnaryOperatorKind.Not:
                return unary.OperatorKind switch
                {
                    UnaryOperatorKind.Minus => -Of(unary.Operand),
                    UnaryOperatorKind.Not => 1 - Of(unary.Operand),
                    _ => Of(unary.Operand),
                };
            case IBinaryOperation { OperatorMethod: null } binary:
                return Binary(binary, binary.OperatorKind, Of(binary.LeftOperand), Of(binary.RightOperand));
            case IConditionalOperation { WhenFalse: { } otherwise } choice:
                return Expr.If(Of(choice.Condition), Of(choice.WhenTrue), Of(otherwise));
            case ILocalReferenceOperation local when variables.TryGetValue(local.Local, out var value):
                return value;
            case IParameterReferenceOperation argument when variables.TryGetValue(argument.Parameter, out var value):
                return value;
            case IParameterReferenceOperation { Parameter: var captured }
                when MemberScope.HoldsNumber(captured) && SymbolEqualityComparer.Default.Equals(captured.ContainingType, scope.Type):
                return scope.Read(captured);
            case IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation, Member: var member }
                when MemberScope.HoldsNumber(member) && member.ContainingType is { IsFileLocal: false }
                    && scope.Compilation.IsSymbolAccessibleWithin(member, scope.Type):
                return scope.Read(member);
            case IInvocationOperation { Instance: null or IInstanceReferenceOperation } call:
                return Invoke(call, variables);
            default:
                throw Refuse(
                    operation,
                    "has no formula",
                    "Use arithmetic, Math functions, locals, helper methods and the class's own numbers");
        }
    }

    Expr Invoke(IInvocationOperation call, Variables variables)
    {
        var method = call.TargetMethod;
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal)
            .Select(argument => Evaluate(argument.Value, variables)).ToArray();
        if (!MathCalls.IsMath(method.ContainingType))
            return Call(method, arguments, variables, call.Syntax.GetLocation());
        if (method.Name is "Floor" or "Ceiling" or "Round" or "Truncate" && arguments.Any(argument => argument.Has(Jet.U)))
            throw Refuse(call, "has no derivative", "Use a continuous function of u");
        return MathCalls.Translate(method.Name, arguments)
            ?? throw Refuse(
                call, "is not a supported function", "Write it with Exp, Log, Pow or the trigonometric functions");
    }

    Expr Binary(IOperation operation, BinaryOperatorKind kind, Expr a, Expr b) => kind switch
    {
        _ when operation.Type?.SpecialType == SpecialType.System_Single =>
            throw Refuse(operation, "is in single precision", "Use double"),
        BinaryOperatorKind.Add => a + b,
        BinaryOperatorKind.Subtract => a - b,
        BinaryOperatorKind.Multiply => a * b,
        BinaryOperatorKind.Divide when operation.Type?.SpecialType != SpecialType.System_Double =>
            throw Refuse(operation, "is an integer division", "Make one side a double"),
        BinaryOperatorKind.Divide => b.IsZero ? throw Refuse(operation, "divides by zero", "Mend the divisor") : a / b,
        BinaryOperatorKind.Remainder when !a.Has(Jet.U) && !b.Has(Jet.U) => Expr.Call("sign", a) * Expr.Call("mod", a.Abs(), b.Abs()),
        BinaryOperatorKind.LessThan => Expr.Less(a, b),
        BinaryOperatorKind.GreaterThan => Expr.Less(b, a),
        BinaryOperatorKind.LessThanOrEqual => Expr.Call("<=", a, b),
        BinaryOperatorKind.GreaterThanOrEqual => Expr.Call("<=", b, a),
        BinaryOperatorKind.Equals => Expr.Call("==", a, b),
        BinaryOperatorKind.NotEquals => 1 - Expr.Call("==", a, b),
        BinaryOperatorKind.ConditionalAnd => Expr.If(a, b, 0),
        BinaryOperatorKind.ConditionalOr => Expr.If(a, 1, b),
        _ => throw Refuse(operation, "has no derivative", "Use +, -, * and /"),
    };

    void NoteConstants(IOperation constant)
    {
        foreach (var part in constant.DescendantsAndSelf())
        {
            if (part is IFieldReferenceOperation reference)
                scope.Used.Add(reference.Field);
            if (part is IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide } division
                && division is { LeftOperand.ConstantValue.Value: int top, RightOperand.ConstantValue.Value: int bottom }
                && bottom != 0 && top % bottom != 0)
            {
                var message = FormattableString.Invariant(
                    $"'{part.Syntax}' is {top / bottom} in C#, and term {term} uses that. Write {top}.0 / {bottom} for the fraction.");
                scope.Findings.Add(new(Diagnostics.IntegerDivision, message, part.Syntax.GetLocation()));
            }
        }
    }
}
