package org.mibox.io.internal.format.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Cells;
import org.mibox.io.internal.read.Rows.Row;

/**
 * Turns a column of dates or clock times into seconds. Only a date that starts with its year is
 * used. Of any other the time of day is enough, so the order of day and month never matters.
 */
public final class Stamps {
  private static final double DAY = 86_400;
  private static final double HOUR = 3600;
  private static final Pattern FULL =
      Pattern.compile(
          "(?i)(?:(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)"
              + "|\\d\\d?[-/. ](?:\\d\\d?|\\p{L}{3,9})[-/. ]\\d{2,4}|\\p{L}{3,9} \\d\\d?, \\d{4}"
              + "|\\d days?),?[ T_]+)?(?<hour>\\d\\d?):(?<minute>[0-5]\\d):(?<second>[0-6]\\d)"
              + "(?:[.,](?<part>\\d{1,12})|:(?<milli>\\d{3}))?\\h?(?<half>[AP]M)?"
              + " ?(?:Z|UTC|(?<zone>[+-]\\d\\d):?(?<zoneMinute>\\d\\d)?)?");

  /** What a spreadsheet leaves of a time with a fraction. */
  private static final Pattern MINUTES = Pattern.compile("([0-5]?\\d):([0-5]\\d[.,]\\d{1,9})");

  private double last = Double.NaN;
  private double turns;

  public static boolean isStamp(String cell) {
    return cell.indexOf(':') > 0 && !Double.isNaN(seconds(cell));
  }

  /** The time of the next row, which runs on past midnight. */
  public double next(Row row, int column) {
    String cell = row.get(column);
    double time = seconds(cell);
    if (Double.isNaN(time)) {
      throw row.fault(
          Text.quote(cell) + " is no time like those above it; correct it, or remove the row");
    }
    double period = cell.indexOf(':') == cell.lastIndexOf(':') ? HOUR : DAY;
    if (time < period && last - time > 0.9 * period) {
      turns += period;
    }
    last = time;
    return time + turns;
  }

  private static double seconds(String cell) {
    Matcher full = FULL.matcher(cell);
    if (!full.matches()) {
      Matcher minutes = MINUTES.matcher(cell);
      return minutes.matches()
          ? 60 * Cells.number(minutes.group(1)) + Cells.number(minutes.group(2))
          : Double.NaN;
    }
    int hour = whole(full, "hour");
    if (full.group("half") != null) {
      hour = hour % 12 + (full.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    String part = full.group(full.group("part") != null ? "part" : "milli");
    double time =
        HOUR * hour
            + 60 * whole(full, "minute")
            + whole(full, "second")
            + (part == null ? 0 : Double.parseDouble("0." + part));
    if (full.group("year") == null) {
      return time;
    }
    int zone = whole(full, "zone");
    try {
      LocalDate date = LocalDate.of(whole(full, "year"), whole(full, "month"), whole(full, "day"));
      return DAY * (double) date.toEpochDay()
          + time
          - HOUR * zone
          - Math.copySign(60.0 * whole(full, "zoneMinute"), zone);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static int whole(Matcher found, String group) {
    return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
  }
}
