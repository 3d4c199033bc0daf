package org.mibox.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small NumPy, FIF, Neuroscan and MAT 7.3 files. */
final class BinaryFixtures {
  private BinaryFixtures() {}

  /** The values are written as doubles, whatever the type says. */
  static byte[] npy(String type, String shape, double... values) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    ByteBuffer out = Fixtures.buffer(10 + header.length() + 8 * values.length);
    out.put("\223NUMPY\1\0".getBytes(ISO_8859_1)).putShort((short) header.length());
    out.put(header.getBytes(ISO_8859_1));
    Arrays.stream(values).forEach(out::putDouble);
    return out.array();
  }

  static byte[] npz(Map<String, byte[]> arrays) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
        ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
        entry.setTime(1_000_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(array.getValue());
      }
    }
    return out.toByteArray();
  }

  private static void tag(ByteBuffer out, int kind, int type, int... words) {
    out.putInt(kind).putInt(type).putInt(4 * words.length).putInt(0);
    Arrays.stream(words).forEach(out::putInt);
  }

  /** C3 at 10 Hz with the values 1 to 4: two epochs, or two buffers with a skip between. */
  static byte[] fif(boolean epochs) {
    ByteBuffer out = ByteBuffer.allocate(1000);
    int[] channel = new int[24];
    channel[2] = 2;
    channel[3] = Float.floatToIntBits(1);
    channel[4] = Float.floatToIntBits(1);
    channel[18] = 107;
    channel[20] = ('C' << 24) | ('3' << 16);
    tag(out, 100, 31, 0, 0, 0, 0, 0);
    tag(out, 104, 3, 101);
    tag(out, 201, 4, Float.floatToIntBits(10));
    tag(out, 203, 30, channel);
    tag(out, 105, 3, 101);
    if (epochs) {
      tag(out, 104, 3, 361);
      tag(out, 3561, 3, 10, 0, 1, 20, 0, 2);
      tag(out, 105, 3, 361);
      tag(out, 104, 3, 373);
      tag(out, 208, 3, 0);
      tag(out, 209, 3, 1);
      tag(out, 302, (1 << 30) | 3, 1, 2, 3, 4, 2, 1, 2, 3);
    } else {
      tag(out, 104, 3, 102);
      tag(out, 300, 3, 1, 2);
      tag(out, 301, 3, 5);
      tag(out, 300, 3, 3, 4);
    }
    tag(out, 105, 3, epochs ? 373 : 102);
    return Fixtures.used(out);
  }

  /** C3 and C4 at 100 Hz, half a microvolt a step from 10, with the event 7 at sample 2. */
  static byte[] cnt(int bytes, int declared, int... values) {
    int table = 1050 + bytes * values.length;
    ByteBuffer out = Fixtures.buffer(table + 17).put("Version 3.0".getBytes(ISO_8859_1));
    out.putShort(370, (short) 2)
        .putShort(376, (short) 100)
        .putInt(864, declared)
        .putInt(886, table);
    for (int c = 0; c < 2; c++) {
      int at = 900 + 75 * c;
      out.put(at, ("C" + (3 + c)).getBytes(ISO_8859_1)).putShort(at + 47, (short) 10);
      out.putFloat(at + 59, 204.8f).putFloat(at + 71, 0.5f);
    }
    for (int i = 0; i < values.length; i++) {
      out.putInt(1050 + bytes * i, values[i]);
    }
    out.position(table).put((byte) 1).putInt(8).putInt(0).putInt(7).putInt(1050 + 3 * 2 * bytes);
    return out.array();
  }

  /** Two channels of three samples. */
  static byte[] mat73(Path scratch) throws IOException {
    try (WritableHdfFile file = HdfFile.write(scratch)) {
      file.putDataset("data", new double[][] {{1, 2, 3}, {4, 5, 6}});
      file.putDataset("fs", new double[][] {{10}});
    }
    byte[] hdf5 = Files.readAllBytes(scratch);
    ByteBuffer out = Fixtures.buffer(512 + hdf5.length);
    out.put("MATLAB 7.3 MAT-file".getBytes(ISO_8859_1)).put(512, hdf5);
    // The superblock says where it lies, and ends in a checksum.
    out.putLong(512 + 12, 512).putLong(512 + 28, out.capacity());
    return out.putInt(512 + 44, ChecksumUtils.checksum(Arrays.copyOfRange(out.array(), 512, 556)))
        .array();
  }
}
