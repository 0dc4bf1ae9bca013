using Microsoft.CodeAnalysis.Text;

namespace Ssle.Faults;

/// <summary>One change to one file of the model.</summary>
/// <param name="Name">The member, and its code before and after. It stays the same when other lines are edited.</param>
/// <param name="File">The file, within src/Model/Ssrk.</param>
/// <param name="Change">The edit.</param>
/// <param name="Checks">What it faces, with the cheapest and likeliest to fail first. <see cref="Worker"/> says what a check is.</param>
internal sealed record Mutant(string Name, string File, TextChange Change, IReadOnlyList<string> Checks);
