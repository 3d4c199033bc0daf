package org.mibox.app.importer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Text;

/** Finds the channels that a box lists, by name or by number. */
final class ChannelList {
  private static final String INDEX = "-?\\d{1,6}";

  private ChannelList() {}

  /**
   * Of items such as {@code C3}, {@code 2} and {@code 4:6}. No channel is offered if none is known.
   */
  static List<String> find(XmlBox box, String items, String matching, List<String> offered) {
    List<String> found = new ArrayList<>();
    for (String item : Arrays.stream(items.split(";", -1)).map(String::strip).toList()) {
      if (item.isEmpty()) {
        continue;
      } else if (item.matches("(?s).*\\$\\w*\\{.*")) {
        throw box.fault("the value of " + Text.quote(item) + " is not known; write it out");
      }
      String[] range = item.split(":", -1);
      Optional<String> named = offered.stream().filter(item::equalsIgnoreCase).findFirst();
      if (range.length == 2) {
        int first = index(box, range[0].isBlank() ? "1" : range[0].strip(), offered);
        int last = index(box, range[1].isBlank() ? "-1" : range[1].strip(), offered);
        if (first > last) {
          throw box.fault("the range " + Text.quote(item) + " runs backward; correct it");
        }
        found.addAll(offered.subList(first, last + 1));
      } else if (matching.equals("Index")
          || (matching.equals("Smart") && named.isEmpty() && item.matches(INDEX))) {
        found.add(offered.get(index(box, item, offered)));
      } else {
        found.add(
            offered.isEmpty() ? item : named.orElseGet(() -> inAnySpelling(box, item, offered)));
      }
    }
    if (found.isEmpty()) {
      throw box.fault("it names no channel; name some in OpenViBE");
    }
    return found;
  }

  private static String inAnySpelling(XmlBox box, String name, List<String> offered) {
    int index = ChannelNames.match(List.of(name), offered)[0];
    if (index < 0) {
      throw box.fault(
          "no channel "
              + Text.quote(name)
              + " reaches it, only "
              + Text.list(offered)
              + "; name the recording that OpenViBE read, with --like");
    }
    return offered.get(index);
  }

  /** OpenViBE counts from 1, and from -1 at the end. */
  private static int index(XmlBox box, String item, List<String> offered) {
    if (offered.isEmpty()) {
      throw box.fault(
          "it takes channels by number, and their names are not known; use \"mibox import\" with"
              + " --like RECORDING");
    }
    int number = item.matches(INDEX) ? Integer.parseInt(item) : 0;
    if (number == 0 || Math.abs(number) > offered.size()) {
      throw box.fault(
          Text.quote(item)
              + " is not the number of one of the "
              + offered.size()
              + " channels that reach it; name the recording that OpenViBE read, with --like");
    }
    return number > 0 ? number - 1 : offered.size() + number;
  }
}
