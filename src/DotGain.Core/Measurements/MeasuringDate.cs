using System.Globalization;
using System.Text.RegularExpressions;

namespace DotGain.Measurements;

/// <summary>How much of a <see cref="MeasuringDate"/> is known.</summary>
public enum DatePrecision
{
    /// <summary>Only the month, as in "May 2015".</summary>
    Month,

    /// <summary>The day.</summary>
    Day,

    /// <summary>The day and the time.</summary>
    Time,
}

/// <summary>When patches were read, by the clock of whoever read them. A time zone is not kept.</summary>
/// <param name="When">The date and time; the start of the day or month, where no more is known.</param>
/// <param name="Precision">How much of it is known.</param>
public sealed partial record MeasuringDate(DateTime When, DatePrecision Precision)
{
    // How each month's name begins in English, German, French, Spanish, Italian and Dutch.
    private static readonly string[] Months =
    [
        "jan ene gen", "feb fév fev", "mar mär mrz maa mrt", "apr avr abr", "may mai mag mei", "jun juin giu",
        "jul juil lug", "aug aoû aou ago", "sep set", "oct okt ott", "nov", "dec dez déc dic",
    ];

    /// <summary>The date with day and month swapped, if it was written so that it may be either, as 8/3/2006 is.</summary>
    /// <remarks><see cref="When"/> then has the month first, as most instruments' programs write it.</remarks>
    public DateTime? OtherReading { get; init; }

    /// <summary>Whether there is an <see cref="OtherReading"/>.</summary>
    public bool IsAmbiguous => OtherReading is not null;

    /// <summary>In ISO 8601, as far as it is known: 2015-05, 2012-12-01 or 2020-12-07T13:31:55.</summary>
    public string Iso => When.ToString(
        Precision switch { DatePrecision.Month => "yyyy-MM", DatePrecision.Day => "yyyy-MM-dd", _ => "s" }, CultureInfo.InvariantCulture);

    /// <summary>The warning "date-ambiguous"; null unless it <see cref="IsAmbiguous"/>.</summary>
    public Notice? Doubt => OtherReading is not { } other ? null : Notice.Warning(
        "date-ambiguous",
        Invariant($"The date is ambiguous: it may be {When:d MMMM yyyy} or {other:d MMMM yyyy}. It is taken as the first."))
        .About("date", Invariant($"{other:yyyy-MM-dd}"));

    /// <summary>For a date in figures such as 13/3/2026, which can be read in one way only, whether its day came first.</summary>
    internal bool? HadDayFirst { get; private init; }

    /// <summary>Reads 2020-12-07T13:31, 06/20/2022, 20.6.2022, "Fri Mar 17 13:07:06 2017", "May 2015" and the like.</summary>
    /// <returns>Null if the text is no date.</returns>
    public static MeasuringDate? Parse(string text)
    {
        var clock = Clock().Match(text);
        var calendar = text.Remove(clock.Index, clock.Length).Insert(clock.Index, " ");
        var digits = Compact().Replace(calendar, "$1-$2-$3");
        int[] numbers = [.. Digits().Matches(digits).Select(number => number.Length <= 4 ? Number(number) : -1)];
        var named = Words().Matches(calendar).Select(word => MonthOf(word.Value)).LastOrDefault(month => month > 0);
        var date = (named, numbers) switch
        {
            ( > 0, [> 31 and var year]) => OfMonth(year, named),
            ( > 0, [> 31 and var year, var day]) => OfDay(year, named, day),
            ( > 0, [var day, var year]) => OfDay(year, named, day),
            (0, [> 31 and var year, var month]) => OfMonth(year, month),
            (0, [> 31 and var year, var month, var day]) => OfDay(year, month, day),

            // Only those who put the day first write points.
            (0, [var day, var month, var year]) when Pointed().IsMatch(calendar) => OfDay(year, month, day),
            (0, [var first, var second, var year]) => Either(OfDay(year, first, second), OfDay(year, second, first)),
            _ => null,
        };
        return date is { Precision: DatePrecision.Day } && clock.Success ? date.At(clock) : date;
    }

    /// <summary>For people: as <see cref="Iso"/>, with the time to the minute.</summary>
    public override string ToString() => Precision == DatePrecision.Time ? Invariant($"{When:yyyy-MM-dd HH:mm}") : Iso;

    /// <summary>Dates are equal however they were spelt.</summary>
    public bool Equals(MeasuringDate? other) =>
        other is not null && (When, Precision, OtherReading) == (other.When, other.Precision, other.OtherReading);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(When, Precision, OtherReading);

    private static int Number(Group digits) => digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static int MonthOf(string word) =>
        1 + Array.FindIndex(Months, names => names.Split(' ').Any(name => word.StartsWith(name, StringComparison.OrdinalIgnoreCase)));

    private static MeasuringDate? OfMonth(int year, int month) =>
        year >= 100 && OfDay(year, month, 1) is { } first ? first with { Precision = DatePrecision.Month } : null;

    private static MeasuringDate? OfDay(int year, int month, int day)
    {
        year = year is >= 0 and < 100 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year) : year;
        return year is >= 1900 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(new(year, month, day), DatePrecision.Day)
            : null;
    }

    private static MeasuringDate? Either(MeasuringDate? monthFirst, MeasuringDate? dayFirst) => (monthFirst, dayFirst) switch
    {
        (null, null) => null,
        (null, _) => dayFirst with { HadDayFirst = true },
        (_, null) => monthFirst with { HadDayFirst = false },
        _ => monthFirst == dayFirst ? dayFirst : monthFirst with { OtherReading = dayFirst.When },
    };

    private MeasuringDate? At(Match clock)
    {
        var (hour, minute, second) = (Number(clock.Groups["hour"]), Number(clock.Groups["minute"]), Number(clock.Groups["second"]));
        if (hour > 23 || minute > 59 || second > 59)
        {
            return null;
        }

        var half = clock.Groups["half"].Value.ToUpperInvariant();
        var time = new TimeSpan(half == "P" ? (hour % 12) + 12 : half == "A" && hour == 12 ? 0 : hour, minute, second);
        return new(When + time, DatePrecision.Time) { OtherReading = OtherReading + time, HadDayFirst = HadDayFirst };
    }

    [GeneratedRegex(
        @"(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,][0-9]+)?)?(\s*(?<half>[AaPp])\.?[Mm]\b)?"
        + @"(\s*(GMT|UTC)?[+-][0-9]{2}(:?[0-9]{2})?(?![0-9./-]))?")]
    private static partial Regex Clock();

    [GeneratedRegex("(?<![0-9])([0-9]{4})([0-9]{2})([0-9]{2})(?![0-9])")]
    private static partial Regex Compact();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex Words();

    [GeneratedRegex(@"[0-9]\. ?[0-9]+\. ?[0-9]")]
    private static partial Regex Pointed();
}
