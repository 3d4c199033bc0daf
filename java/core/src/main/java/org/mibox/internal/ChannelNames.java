package org.mibox.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Matches channels by name across the ways in which amplifiers and programs spell them. */
public final class ChannelNames {
  private static final Pattern DECORATION =
      Pattern.compile(
          "^RAW_(?=.)|^EEG([ _:.-]+(?=.)|(?=[A-Z]))|(?<=.)["
              + " _-]+(REF|LE|AVG)$|(?<=.)[:-][AM][12]$|(?<=[^. ])[. ]+$");
  private static final Pattern ELECTRODE =
      Pattern.compile("(N|FP|AF|F|FT|FC|T|C|TP|CP|P|PO|O|I|A|M)(Z|[1-9]|10)");
  private static final Map<String, String> RENAMED =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

  private ChannelNames() {}

  /** What {@code FC5}, {@code Fc5.} and {@code EEG FC5-Ref} have in common. */
  public static String key(String name) {
    String key = DECORATION.matcher(name.strip().toUpperCase(Locale.ROOT)).replaceAll("");
    return RENAMED.getOrDefault(key, key);
  }

  /** Whether the name is a position of the 10-10 system. */
  public static boolean isElectrode(String name) {
    return ELECTRODE.matcher(key(name)).matches();
  }

  /**
   * For each wanted name, its index among those offered, or -1. The same spelling wins over
   * another, and repeated names pair off in order.
   */
  public static int[] match(List<String> wanted, List<String> offered) {
    int[] found = new int[wanted.size()];
    Arrays.fill(found, -1);
    BitSet taken = new BitSet();
    for (UnaryOperator<String> spelling :
        List.<UnaryOperator<String>>of(name -> name, ChannelNames::key)) {
      Map<String, Deque<Integer>> free = new HashMap<>();
      for (int i = taken.nextClearBit(0); i < offered.size(); i = taken.nextClearBit(i + 1)) {
        free.computeIfAbsent(spelling.apply(offered.get(i)), key -> new ArrayDeque<>()).add(i);
      }
      for (int i = 0; i < found.length; i++) {
        Deque<Integer> candidates = found[i] < 0 ? free.get(spelling.apply(wanted.get(i))) : null;
        if (candidates != null && !candidates.isEmpty()) {
          found[i] = candidates.remove();
          taken.set(found[i]);
        }
      }
    }
    return found;
  }
}
