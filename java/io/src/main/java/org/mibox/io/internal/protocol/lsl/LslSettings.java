package org.mibox.io.internal.protocol.lsl;

import java.io.File;
import java.util.Objects;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;

/**
 * What liblsl is told when the user has not configured it. It keeps one configuration for the whole
 * program, from its first use on.
 */
final class LslSettings {
  private static final String HIDDEN =
      """
      [ports]
      IPv6 = disable
      [multicast]
      ResolveScope = machine
      ListenAddress = 127.0.0.1
      [lab]
      KnownPeers = {127.0.0.1}
      [log]
      level = -2
      """;

  /** Of several outlets that are hidden, a plain search of this machine reaches only one. */
  private static final String ASK_EACH_PORT =
      """
      [lab]
      KnownPeers = {127.0.0.1}
      [log]
      level = -2
      """;

  private LslSettings() {}

  private static boolean areTheUsers() {
    return Stream.of(
            System.getenv("LSLAPICFG"),
            "lsl_api.cfg",
            System.getProperty("user.home") + "/lsl_api/lsl_api.cfg",
            "/etc/lsl_api/lsl_api.cfg")
        .filter(Objects::nonNull)
        .anyMatch(name -> new File(name).isFile());
  }

  /** Finds this machine's hidden outlets too. Returns false if liblsl is too old to be told. */
  static boolean findHidden(Lsl lsl) {
    return set(lsl, ASK_EACH_PORT);
  }

  /** Keeps outlets out of other machines' searches. Their ports stay open to the network. */
  static void hide(Lsl lsl) {
    if (!set(lsl, HIDDEN)) {
      throw new MiboxException(
          "this liblsl is older than 1.17, and cannot be told to hide a stream from the network;"
              + " update it, or name a configuration in LSLAPICFG");
    }
  }

  private static boolean set(Lsl lsl, String content) {
    try {
      if (!areTheUsers()) {
        lsl.setConfigContent(content);
      }
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }
}
