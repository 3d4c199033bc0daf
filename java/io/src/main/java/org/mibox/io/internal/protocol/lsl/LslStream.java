package org.mibox.io.internal.protocol.lsl;

import org.mibox.internal.Text;

/**
 * What a stream announces.
 *
 * @param id its {@code source_id}, which outlasts a restart; it may be empty
 * @param uid new with each outlet
 */
record LslStream(String name, String type, String host, String id, String uid, double rate) {
  boolean sharesSender(LslStream other) {
    return host.equals(other.host) && id.equals(other.id);
  }

  @Override
  public String toString() {
    return Text.quote(name)
        + " (host "
        + Text.quote(host)
        + (id.isEmpty() ? "" : ", id " + Text.quote(id))
        + ")";
  }
}
