package org.mibox.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;

/** Reads back what {@link Report#html} wrote. */
public final class SavedReport {
  private static final int MOST_BYTES = 64 << 20;
  private static final String DATA = "<script type=\"application/json\" id=\"data\">";

  private SavedReport() {}

  /** A file's text. */
  public static String html(Path file) {
    return new String(UserFiles.read(file, MOST_BYTES, "report"), UTF_8);
  }

  /** What {@link Report#data} was. */
  public static Map<?, ?> data(String html, String name) {
    int start = html.indexOf(DATA) + DATA.length();
    int end = html.indexOf("</script>", start);
    if (html.contains(Report.MARK)
        && start >= DATA.length()
        && end > start
        && Json.read(html.substring(start, end), name, "evaluate again")
            instanceof Map<?, ?> data) {
      return data;
    }
    throw new MiboxException(name + ": it is no report of mibox's, or it is cut off");
  }
}
