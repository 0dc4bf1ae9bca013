namespace Ssle.Model;

/// <summary>
/// The inner exception of an <see cref="InputException"/> about a start that has no configuration at this n, as A = n/2 has none
/// at an odd one. A check of several sizes passes over that size.
/// </summary>
internal sealed class UndefinedStart : Exception;
