using System.Collections;

namespace Undular.Generator.Declarations;

/// <summary>An array that compares by value, as the models of an incremental generator must.</summary>
internal sealed class EquatableArray<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    readonly T[] items = [.. items];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public override bool Equals(object? obj) => obj is EquatableArray<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(17, (hash, item) => hash * 31 + (item?.GetHashCode() ?? 0));

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
