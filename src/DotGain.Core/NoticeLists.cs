namespace DotGain;

/// <summary>Serves the lists of plain sentences, such as a result's Warnings, from its notices.</summary>
public static class NoticeLists
{
    /// <summary>The sentences of one level, in order.</summary>
    public static ImmutableArray<string> Texts(this IEnumerable<Notice> notices, NoticeLevel level) =>
        [.. notices.Where(notice => notice.Level == level).Select(notice => notice.Text)];

    /// <summary>Puts a caller's sentences in place of one level's notices. One that was there already keeps its code.</summary>
    internal static ImmutableArray<Notice> WithTexts(this ImmutableArray<Notice> notices, NoticeLevel level, IEnumerable<string> texts)
    {
        var known = notices.IsDefault ? [] : notices;
        Notice Coded(string text) =>
            known.FirstOrDefault(notice => notice.Level == level && notice.Text == text) ?? new(Notice.Uncoded, level, text);

        return [.. known.Where(notice => notice.Level != level), .. texts.Select(Coded)];
    }
}
