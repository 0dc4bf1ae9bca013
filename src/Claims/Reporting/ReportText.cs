using Ssle.Model;

namespace Ssle.Claims;

/// <summary>A section of the report, with its anchor.</summary>
public sealed record ReportSection(string Id, string Title, Html Body);

/// <summary>A paper's own parts of the report. All may be left out.</summary>
public sealed record ReportText
{
    /// <summary>The first sentences.</summary>
    public Html Introduction { get; init; }

    /// <summary>Stands beside the meanings of the verdicts.</summary>
    public ReportSection? Aside { get; init; }

    /// <summary>
    /// Ends the page. It may hold pseudocode: in <c>#listing</c>, an <c>.algorithm</c> of <c>.line</c> elements, each with its
    /// <c>data-line</c>. A counterexample then shows the lines that each step runs.
    /// </summary>
    public ReportSection? Appendix { get; init; }

    /// <summary>The tags of a counterexample, from its options. A remark in the pseudocode is greyed unless its <c>data-tag</c> is one.</summary>
    public Func<IEnumerable<Parameter>, IEnumerable<string>> TagsOf { get; init; } = _ => [];
}
