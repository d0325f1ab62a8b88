namespace DotGain;

/// <summary>Input that DotGain cannot work with. The message names the cause and what to do about it.</summary>
public sealed class DotGainException : Exception
{
    /// <summary>Creates an error with no code of its own.</summary>
    /// <param name="message">The cause and the remedy, in words fit to show a user.</param>
    /// <param name="cause">The lower-level failure, if there was one.</param>
    public DotGainException(string message, Exception? cause = null)
        : this(new Notice(Notice.Uncoded, NoticeLevel.Error, message), cause)
    {
    }

    private DotGainException(Notice notice, Exception? cause)
        : base(notice.Text, cause) => Notice = notice;

    /// <summary>The error's code, and the settings that it concerns.</summary>
    public Notice Notice { get; }

    /// <summary>Creates an error.</summary>
    /// <param name="code">A stable name for programs to act on, such as "no-solid".</param>
    /// <param name="message">The cause and the remedy, in words fit to show a user.</param>
    /// <param name="cause">The lower-level failure, if there was one.</param>
    public static DotGainException Of(string code, string message, Exception? cause = null) =>
        new(new Notice(code, NoticeLevel.Error, message), cause);

    /// <inheritdoc cref="Notice.About"/>
    public DotGainException About(string setting, string? value = null) => new(Notice.About(setting, value), InnerException);

    /// <inheritdoc cref="Notice.For"/>
    public DotGainException For(string subject) => new(Notice.For(subject), InnerException ?? this);
}
